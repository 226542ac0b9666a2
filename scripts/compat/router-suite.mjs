import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../run.mjs';
import { editJson, readJson } from './workspace.mjs';

const KARMA = ['karma', 'karma-chrome-launcher', 'karma-jasmine', 'jasmine-core', '@types/jasmine'];
const NEEDED = [...KARMA, 'fast-check', 'jsep', '@sparticuz/chromium'];

/** Runs the library's own specs in a workspace that has another version of Angular. */
export function runRouterSuite(workspace, exec) {
  const read = (name) => readJson(join(ROOT, name));
  const { dependencies, devDependencies } = read('package.json');
  const versions = { ...dependencies, ...devDependencies };
  exec(
    `npm install --loglevel error -D ${NEEDED.map((name) => `"${name}@${versions[name]}"`).join(' ')}`,
    workspace,
  );

  const material = ['material', 'cdk'].map((name) => `@angular/${name}@22`).join(' ');
  exec(`npm install --loglevel error -D ${material}`, workspace);

  for (const path of [
    'projects/ngx-route-security',
    'karma.conf.js',
    'scripts/chromium.cjs',
    'tsconfig.json',
  ]) {
    cpSync(join(ROOT, path), join(workspace, path), { recursive: true });
  }
  editJson(join(workspace, 'angular.json'), (json) => {
    json.projects = { 'ngx-route-security': read('angular.json').projects['ngx-route-security'] };
  });
  exec('ng test ngx-route-security', workspace);
}
