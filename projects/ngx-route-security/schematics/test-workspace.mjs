import assert from 'node:assert/strict';
import { SchematicTestRunner } from '@angular-devkit/schematics/testing/index.js';
import ts from 'typescript';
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

const SRC = '/projects/app/src/';

/** Runs ng add on a new app with these files put over it. */
export async function add(files, options = {}) {
  const tree = await freshApp();
  for (const [name, text] of Object.entries(files)) {
    const path = name.startsWith('/') ? name : SRC + name;
    tree[tree.exists(path) ? 'overwrite' : 'create'](path, text);
  }
  const before = contents(tree);
  const log = [];
  const logging = runner.logger.subscribe(({ message }) => log.push(message));
  const after = contents(await runner.runSchematic('ng-add', options, tree));
  logging.unsubscribe();
  const changed = Object.keys(after).filter((path) => after[path] !== before[path]);
  for (const path of changed) {
    assert.deepEqual(ts.transpileModule(after[path], { reportDiagnostics: true }).diagnostics, []);
  }
  return {
    log,
    changed: changed.map((path) => path.replace(SRC, '')).sort(),
    read: (name) => after[SRC + name],
  };
}
