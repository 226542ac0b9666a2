// Compares the built types with those of each release. With --add NAME, records them as a release.
import assert from 'node:assert/strict';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { DIST, ROOT } from '../run.mjs';
import { findBreaks } from './compare.mjs';
import { withoutComments } from './declarations.mjs';

const RELEASES = join(ROOT, 'goldens/releases');
const { add, from } = parseArgs({
  options: { add: { type: 'string' }, from: { type: 'string', default: join(DIST, 'types') } },
}).values;

function read(folder) {
  const entryOf = (file) => file.replace(/^(ngx-route-security)-/, '$1/').replace('.d.ts', '');
  const texts = readdirSync(folder).map((file) => [
    entryOf(file),
    readFileSync(join(folder, file), 'utf8'),
  ]);
  return Object.fromEntries(texts);
}

if (add) {
  mkdirSync(join(RELEASES, add), { recursive: true });
  // The internal entry point is not for apps, so it may change.
  for (const file of readdirSync(from).filter((name) => !name.endsWith('-internal.d.ts'))) {
    writeFileSync(
      join(RELEASES, add, file),
      withoutComments(readFileSync(join(from, file), 'utf8')),
    );
  }
}

const known = JSON.parse(readFileSync(join(RELEASES, 'known-breaks.json'), 'utf8'));
const upgrading = readFileSync(join(ROOT, 'docs/upgrading.md'), 'utf8');
for (const release of readdirSync(RELEASES).filter((name) => !name.endsWith('.json'))) {
  const breaks = findBreaks(read(join(RELEASES, release)), read(from));
  assert.deepEqual(
    breaks,
    known[release] ?? [],
    `The breaks against ${release} are not the listed ones: ${breaks}`,
  );
  for (const name of breaks) assert.ok(upgrading.includes(name), `docs/upgrading.md lacks ${name}`);
  console.log(`${release}: ${breaks.length} breaks, all listed.`);
}
