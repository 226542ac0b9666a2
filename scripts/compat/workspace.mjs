import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from '../run.mjs';

const NODE = 24;
export const CLI = '22.3.0';

const env = { NG_CLI_ANALYTICS: 'false', CI: 'true' };

/** Installs the Node and the CLI that Angular 22 needs, and gives a way to run commands with them. */
export function installTools(folder) {
  const tools = join(folder, 'tools');
  mkdirSync(tools);
  writeFileSync(join(tools, 'package.json'), '{}');
  // The package "node" fetches this one in an install script, which npm may refuse to run.
  const binary = `node-${process.platform === 'darwin' && process.arch === 'arm64' ? 'bin-' : ''}${process.platform.replace('win32', 'win')}-${process.arch}`;
  run(`npm install --loglevel error ${binary}@${NODE} @angular/cli@${CLI}`, { cwd: tools });
  const path = [join(tools, 'node_modules', binary, 'bin'), join(tools, 'node_modules/.bin')];
  return (command, cwd, more) => run(command, { cwd, env: { ...env, ...more }, path });
}

export const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'));

export function editJson(file, change) {
  const json = readJson(file);
  change(json);
  writeFileSync(file, JSON.stringify(json, null, 2));
}
