// The package is installed in two ways: the built folder, and this repository by its git URL.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DIST, ROOT, run } from './run.mjs';

const read = (...path) => readFileSync(join(...path), 'utf8');
const [root, built] = [ROOT, DIST].map((folder) => JSON.parse(read(folder, 'package.json')));

for (const key of [
  'version',
  'dependencies',
  'peerDependencies',
  'peerDependenciesMeta',
  'ng-add',
]) {
  assert.deepEqual(root[key], built[key], `"${key}" differs between the two package.json files.`);
}

const imports = read(DIST, built.exports['.'].default).matchAll(
  /^(?:import .*|\}) from ['"](.*)['"];$/gm,
);
const foreign = [...imports]
  .map(([, name]) => name)
  .filter((name) => !/^(@angular\/|rxjs|tslib)/.test(name));
assert.deepEqual(foreign, [], 'The main entry point may depend only on Angular, RxJS and tslib.');

run(`publint run "${DIST}" --strict --pack npm`);
