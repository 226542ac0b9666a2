// The app's server: sign-in by cookie, and sessions that expire.
import { randomUUID } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import { serveApp } from '../../../scripts/static-server.mjs';

export async function startCookieServer() {
  const sessions = new Map();
  const accepted = new Set(['ada', 'bo']);
  const settings = { sessionMs: 60_000, logoutMs: 0 };

  async function api({ url, headers }, response) {
    const [action, name] = url.split('/').slice(2);
    let key = /sid=([\w-]+)/.exec(headers.cookie ?? '')?.[1];
    const answer = (status, body) =>
      response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));

    if (action.endsWith('logout')) {
      await setTimeout(settings.logoutMs);
      sessions.delete(key);
      if (action === 'logout') return answer(200, null);
      return response.writeHead(200, { 'content-type': 'text/html' }).end('<h1>Goodbye</h1>');
    }
    if (action === 'login') {
      sessions.set((key = randomUUID()), { id: name, endsAt: Date.now() + settings.sessionMs });
      response.setHeader('set-cookie', `sid=${key}; Path=/; HttpOnly; SameSite=Strict`);
    }
    const { id, endsAt = 0 } = sessions.get(key) ?? {};
    if (endsAt <= Date.now()) return answer(401, {});
    if (action === 'accept') accepted.add(id);
    return answer(200, action === 'patients' ? [] : { id, claims: { terms: accepted.has(id) } });
  }

  const server = await serveApp('dist/cookie-app/browser', { api });
  const expireSessions = () => sessions.forEach((session) => (session.endsAt = 0));
  return { ...server, settings, expireSessions };
}
