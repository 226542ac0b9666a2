// An app's bundler must keep every property name, so the build shortens those that never leave the
// main entry point. The source map still has the real ones. List no name of a stored record's field.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { DIST, ROOT } from './run.mjs';

const read = (path) => readFileSync(path, 'utf8');
const withoutComments = (code) => code.replace(/\/\*.*?\*\/|^\s*\/\/.*?$/gms, '');

/** The members of the public API, and of all that the main entry point may call. */
function outerNames() {
  const folders = [
    join(DIST, 'types'),
    ...['core', 'common', 'router'].map((name) =>
      join(ROOT, 'node_modules/@angular', name, 'types'),
    ),
    join(ROOT, 'node_modules/rxjs/dist/types/internal'),
    join(ROOT, 'node_modules/typescript/lib'),
  ];
  const files = folders.flatMap((folder) =>
    readdirSync(folder)
      .filter((file) => file.endsWith('.d.ts') && !file.startsWith('typescript'))
      .map((file) => join(folder, file)),
  );
  const text = withoutComments(files.map(read).join('\n'));
  const members = text.matchAll(
    /^\s*(?:(?:readonly|static|get|abstract|protected) )*(\w+)\??[(:<;]/gm,
  );
  return new Set([...members].map(([, name]) => name));
}

export function shortenInnerNames() {
  const file = join(DIST, 'fesm2022/ngx-route-security.mjs');
  const code = read(file).replace(/^\/\/# sourceMappingURL=.*/m, '');
  const names = read(join(ROOT, 'scripts/inner-names.txt')).trim().split(/\s+/);
  const outer = outerNames();
  const bare = withoutComments(code);
  for (const name of names) {
    assert.ok(!outer.has(name), `"${name}" is not only an inner name.`);
    assert.doesNotMatch(
      bare,
      new RegExp(`\\['${name}'\\]|'${name}' in `),
      `"${name}" is used as text.`,
    );
  }
  const map = `//# sourceMappingURL=data:application/json;base64,${readFileSync(`${file}.map`, 'base64')}`;
  const result = transformSync(code + map, {
    mangleProps: new RegExp(`^(${names.join('|')})$`),
    charset: 'utf8',
    sourcemap: 'external',
  });
  writeFileSync(file, `${result.code}//# sourceMappingURL=ngx-route-security.mjs.map\n`);
  writeFileSync(`${file}.map`, result.map);
}
