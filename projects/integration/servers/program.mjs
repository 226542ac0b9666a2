// What the servers that are programs of their own have in common.
import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { chmod, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ROOT } from '../../../scripts/run.mjs';
import { listen } from '../../../scripts/static-server.mjs';

export const APP = join(ROOT, 'dist/session-app/browser');
export const DEVELOPMENT_APP = join(ROOT, 'dist/session-app-dev/browser');
export const SERVERS = join(ROOT, 'projects/integration/servers');
const START_LIMIT_MS = 40_000;

/** Finds a free port, and makes a folder and a secret. `run()` starts the program with them. */
export async function prepareProgram() {
  const { origin, close } = await listen(createServer());
  close();
  const folder = await mkdtemp(join(tmpdir(), 'ngx-route-security-'));
  await chmod(folder, 0o755); // Apache gives up root
  const env = { APP, DATA: folder, ORIGIN: origin, SECRET: randomBytes(32).toString('base64') };
  return {
    origin,
    port: new URL(origin).port,
    folder,
    /** Waits until the program answers, and gives a way to stop it. */
    async run(command, args, moreEnv = {}) {
      const child = spawn(command, args, { env: { ...process.env, ...env, ...moreEnv } });
      let output = '';
      for (const stream of [child.stdout, child.stderr]) stream.on('data', (s) => (output += s));
      const exit = once(child, 'exit');
      const kill = () => child.kill();
      process.once('exit', kill);
      const limit = Date.now() + START_LIMIT_MS;
      while (!(await answers(origin))) {
        if (child.exitCode !== null || Date.now() > limit) {
          throw new Error(`${command} did not start:\n${output}`);
        }
        await sleep(50);
      }
      return async () => {
        kill();
        await exit;
        await rm(folder, { recursive: true });
      };
    },
  };
}

/** The notes that a program appends to a file in its folder. */
export function notesIn(folder) {
  const file = join(folder, 'notes.jsonl');
  return {
    notes: async () => (await readFile(file, 'utf8')).split('\n').filter(Boolean).map(JSON.parse),
    forgetNotes: () => writeFile(file, ''),
  };
}

/** Tells a program what a test wants of it. */
export function controlOf(origin) {
  return async (action, body) => {
    const headers = { 'content-type': 'application/json' };
    const options = { method: 'POST', headers, body: JSON.stringify(body) };
    const { ok, status } = await fetch(`${origin}/control/${action}`, options);
    if (!ok) throw new Error(`The server answered ${status} to ${action}.`);
  };
}

function answers(origin) {
  return fetch(origin, { method: 'HEAD', redirect: 'manual' }).then(Boolean, () => false);
}
