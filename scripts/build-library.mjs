import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { DIST, ROOT, run } from './run.mjs';
import { shortenInnerNames } from './shorten-inner-names.mjs';

const SCHEMATICS = 'projects/ngx-route-security/schematics';

run('ng build ngx-route-security');
shortenInnerNames();
run(`tsc -p ${SCHEMATICS}`);
cpSync(join(ROOT, SCHEMATICS), join(DIST, 'schematics'), {
  recursive: true,
  filter: (path) => !/(\.cts|\.mjs|tsconfig\.json)$/.test(path),
});
for (const file of ['README.md', 'LICENSE']) cpSync(join(ROOT, file), join(DIST, file));
