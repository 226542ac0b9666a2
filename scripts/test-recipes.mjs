// Runs the code of the README and of some pages in docs/ as it stands, so that pages and tests cannot drift apart.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, run } from './run.mjs';
import { writeSamples } from './samples.mjs';

const out = join(ROOT, 'tmp/recipes');
rmSync(out, { recursive: true, force: true });
writeSamples(readFileSync(join(ROOT, 'docs/recipes.md'), 'utf8'), out);
writeSamples(readFileSync(join(ROOT, 'README.md'), 'utf8'), join(out, 'readme'));
writeSamples(readFileSync(join(ROOT, 'docs/scoped-rights.md'), 'utf8'), join(out, 'scoped-rights'));
writeSamples(readFileSync(join(ROOT, 'docs/session.md'), 'utf8'), join(out, 'session'));
for (const page of ['getting-started', 'migration'])
  writeSamples(readFileSync(join(ROOT, `docs/${page}.md`), 'utf8'), join(out, page));
// Otherwise the root's `sideEffects: false` would drop the page's own spec, which exports nothing.
writeFileSync(join(out, 'getting-started/package.json'), '{}');
writeSamples(readFileSync(join(ROOT, 'docs/upgrading.md'), 'utf8'), join(out, 'upgrading'));
run('ng test recipes');
