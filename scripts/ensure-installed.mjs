// Installs the dependencies, unless those of the current lock file are already there.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, run } from './run.mjs';

const stamp = join(ROOT, 'node_modules/.installed-lock');
const lock = createHash('sha256')
  .update(readFileSync(join(ROOT, 'package-lock.json')))
  .digest('hex');

if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== lock) {
  run('npm ci --include=dev --ignore-scripts');
  writeFileSync(stamp, lock);
}
