import { SchematicTestRunner } from '@angular-devkit/schematics/testing/index.js';
import { DIST } from '../../../scripts/run.mjs';

export const runner = new SchematicTestRunner(
  'ngx-route-security',
  `${DIST}/schematics/collection.json`,
);

export async function freshApp(options = {}) {
  const angular = (name, more, tree) =>
    runner.runExternalSchematic('@schematics/angular', name, more, tree);
  const workspace = await angular('workspace', {
    name: 'w',
    version: '21.2.0',
    newProjectRoot: 'projects',
  });
  return angular('application', { name: 'app', ...options }, workspace);
}
export const contents = (tree) =>
  Object.fromEntries(tree.files.map((path) => [path, tree.read(path).toString()]));
