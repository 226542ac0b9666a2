import { randomUUID } from 'node:crypto';
import { json } from 'node:stream/consumers';
import { serveApp } from '../static-server.mjs';

/** Serves an app, and the API that the token guide describes. */
export async function startTokenServer(folder) {
  const users = new Map();
  /** Each works once. */
  const refreshTokens = new Map();
  /** The notes that were accepted, each with the user whom it was saved for. */
  const saved = [];
  async function api(request, response) {
    const answer = (status, body = {}) =>
      response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
    const { authorization } = request.headers;
    const user = users.get(authorization);
    const issue = (owner) => {
      const [accessToken, refreshToken] = [randomUUID(), randomUUID()];
      users.set(`Bearer ${accessToken}`, owner);
      refreshTokens.set(refreshToken, owner);
      return answer(200, { accessToken, refreshToken });
    };
    // As Django REST framework and Spring do, it refuses a bad token on every URL.
    if (authorization && !user) return answer(401);
    if (request.url === '/api/login') {
      const { username: id, password } = await json(request);
      if (password !== 'secret') return answer(401);
      return issue({ id, roles: id === 'ada' ? ['ADMIN'] : [] });
    }
    if (request.url === '/api/refresh') {
      const { refreshToken } = await json(request);
      const owner = refreshTokens.get(refreshToken);
      return refreshTokens.delete(refreshToken) ? issue(owner) : answer(401);
    }
    if (request.url === '/api/news') return answer(200, { news: 'for all' });
    if (!user) return answer(401);
    if (request.url === '/api/logout') users.delete(authorization);
    if (request.url === '/api/save') saved.push(`${user.id}: ${(await json(request)).note}`);
    return answer(200, user);
  }
  const server = await serveApp(folder, { api });
  return {
    ...server,
    saved,
    users,
    expireAccessTokens: () => users.clear(),
    expireSessions: () => (users.clear(), refreshTokens.clear()),
  };
}
