// Serves the session app with a cookie session. WebDriver cannot run a script ahead of the page's
// own, so the server puts the app's options into the page.
import { randomUUID } from 'node:crypto';
import { cp, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { ROOT } from '../../../scripts/run.mjs';
import { serveApp } from '../../../scripts/static-server.mjs';

const SETUP = { name: 'plain', backEnd: 'fetch', api: '/api/' };

async function copyApp() {
  const folder = await mkdtemp(join(tmpdir(), 'ngx-route-security-'));
  await cp(join(ROOT, 'dist/session-app/browser'), folder, { recursive: true });
  const index = join(folder, 'index.html');
  const script = `<script>setup = ${JSON.stringify(SETUP)}</script>`;
  await writeFile(index, (await readFile(index, 'utf8')).replace('</head>', `${script}$&`));
  return folder;
}

export async function startServer() {
  const sessions = new Map();
  const notes = [];
  let logoutMayEnd;

  async function api(request, response) {
    const answer = (status, body = {}) =>
      response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
    const key = /\bsid=([\w-]+)/.exec(request.headers.cookie ?? '')?.[1];
    // A tab that closes may cut its request off.
    const body = JSON.parse((await text(request).catch(() => '')) || '{}');
    const user = sessions.get(key);

    switch (`${request.method} ${request.url}`) {
      case 'POST /api/login': {
        if (body.password !== `${body.username}-password`) return answer(401);
        const newKey = randomUUID();
        sessions.set(newKey, body.username);
        response.setHeader('set-cookie', `sid=${newKey}; Path=/; HttpOnly; SameSite=Lax`);
        return answer(200);
      }
      case 'POST /api/logout':
        await logoutMayEnd;
        sessions.delete(key);
        return answer(200);
      case 'GET /api/me':
        return user ? answer(200, { id: user }) : answer(401);
      case 'POST /api/notes':
        if (!user) return answer(401);
        notes.push({ user, text: body.text });
        return answer(200, { owner: user });
      default:
        return answer(404);
    }
  }

  const folder = await copyApp();
  const { origin, close } = await serveApp(folder, { base: '/app/', api });
  return {
    origin,
    notes,
    users: () => [...sessions.values()],
    endSessions: () => sessions.clear(),
    /** Keeps logouts waiting, with the session alive, until the returned function is called. */
    holdLogouts() {
      let release;
      logoutMayEnd = new Promise((resolve) => (release = resolve));
      return release;
    },
    async close() {
      close();
      await rm(folder, { recursive: true });
    },
  };
}
