import { randomUUID } from 'node:crypto';
import { json } from 'node:stream/consumers';
import { serveApp } from '../static-server.mjs';

/** Serves an app, and the API that the token guide describes. */
export async function startTokenServer(folder) {
  const users = new Map();
  async function api(request, response) {
    const answer = (status, body) =>
      response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
    if (request.url === '/api/login') {
      const { username: id } = await json(request);
      const token = randomUUID();
      users.set(`Bearer ${token}`, { id, roles: id === 'ada' ? ['ADMIN'] : [] });
      return answer(200, { token });
    }
    const user = users.get(request.headers.authorization);
    return answer(user ? 200 : 401, user ?? {});
  }
  return { ...(await serveApp(folder, { api })), expireSessions: () => users.clear() };
}
