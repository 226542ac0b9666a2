// Finds the browsers and their drivers.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { ROOT } from '../../../scripts/run.mjs';

/** Debian 12 has no geckodriver, so conda-forge's goes here. */
export const GECKODRIVER_PREFIX = join(ROOT, 'tmp/geckodriver');

const FOLDERS = [...(process.env.PATH ?? '').split(delimiter), join(GECKODRIVER_PREFIX, 'bin')];

export const findProgram = (name) => FOLDERS.map((folder) => join(folder, name)).find(existsSync);
