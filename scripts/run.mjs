import { spawnSync } from 'node:child_process';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const DIST = join(ROOT, 'dist/ngx-route-security');

/** Runs a command line with the folder's own tools on the path, and throws if it fails. */
export function run(command, { cwd = ROOT, env = {}, path = [], quiet = false } = {}) {
  const PATH = [...path, join(cwd, 'node_modules/.bin'), process.env.PATH].join(delimiter);
  const stdio = ['ignore', quiet ? 'ignore' : 'inherit', 'inherit'];
  const options = { cwd, env: { ...process.env, ...env, PATH }, shell: true, stdio };
  if (spawnSync(command, options).status !== 0) throw new Error(`Failed: ${command}`);
}
