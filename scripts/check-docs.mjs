// Compiles every ```ts block in the README and docs/, templates included, and follows their links.
// A block whose first line is a comment with a file name can be imported by the page's other blocks.
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { ROOT, run } from './run.mjs';
import { writeSamples } from './samples.mjs';

const pages = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)];
const out = join(ROOT, 'tmp/samples');
rmSync(out, { recursive: true, force: true });

let count = 0;
for (const page of pages.filter((name) => name.endsWith('.md'))) {
  const text = readFileSync(join(ROOT, page), 'utf8');
  count += writeSamples(text, join(out, basename(page, '.md')));
  for (const [, target] of text.matchAll(/\]\((?!https?:|#)([^)#]+)/g)) {
    assert.ok(
      existsSync(join(ROOT, dirname(page), target)),
      `${page} links to a missing ${target}`,
    );
  }
}
writeFileSync(
  join(out, 'tsconfig.json'),
  JSON.stringify({
    extends: '../../tsconfig.apps.json',
    compilerOptions: { outDir: '../samples-out', types: ['vitest/globals'] },
    include: ['**/*.ts'],
  }),
);
run(`ngc -p "${join(out, 'tsconfig.json')}"`);

const errors = readFileSync(join(ROOT, 'docs/errors.md'), 'utf8');
const source = readFileSync(join(ROOT, 'projects/ngx-route-security/src/lib/errors.ts'), 'utf8');
for (const [code] of source.matchAll(/RS\d{3}/g))
  assert.ok(errors.includes(code), `docs/errors.md lacks ${code}`);
console.log(`${count} samples compile.`);
