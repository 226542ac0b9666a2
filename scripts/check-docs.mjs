// Compiles every ```ts block in the README and docs/, templates included, and follows their links.
// A block whose first line is a comment with a file name can be imported by the page's other blocks.
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT, run } from './run.mjs';
import { writeSamples } from './samples.mjs';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const docs = readdirSync(join(ROOT, 'docs'), { recursive: true }).map((name) => `docs/${name}`);
const pages = ['README.md', 'CONTRIBUTING.md', ...docs].filter((name) => name.endsWith('.md'));
const out = join(ROOT, 'tmp/samples');
rmSync(out, { recursive: true, force: true });

const anchorsOf = (page) =>
  [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

let count = 0;
for (const page of pages) {
  // A guide's code needs what `ng add` writes, so `npm run test:compat` builds it.
  if (!/^docs.guides/.test(page)) count += writeSamples(read(page), join(out, page));
  for (const [, file, anchor] of read(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)/g)) {
    const target = file ? join(dirname(page), file) : page;
    assert.ok(existsSync(join(ROOT, target)), `${page} links to a missing ${file}`);
    assert.ok(
      !anchor || anchorsOf(target).includes(anchor),
      `${page} links to a missing ${file}#${anchor}`,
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

// The browser tests run these files, so the pages have to show them as they are.
const prompt = 'projects/integration/cookie-app/src/recipes/password-prompt.ts';
assert.ok(
  read('docs/reauthentication.md').includes(read(prompt).replace(/^.*\n/, '')),
  `docs/reauthentication.md differs from ${prompt}`,
);

const setUps = 'projects/integration/session-app/src/set-ups';
for (const file of [
  ...readdirSync(join(ROOT, setUps)).map((name) => `${setUps}/${name}`),
  'projects/integration/servers/asp-net/XsrfCookie.cs',
])
  assert.ok(
    read('docs/servers.md').includes(`\n${read(file)}\`\`\`\n`),
    `docs/servers.md differs from ${file}`,
  );

for (const [code] of read('projects/ngx-route-security/src/lib/base/errors.ts').matchAll(
  /RS\d{3}/g,
))
  assert.ok(read('docs/errors.md').includes(code), `docs/errors.md lacks ${code}`);
console.log(`${count} samples compile.`);
