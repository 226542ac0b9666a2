// What the schematics write. That it builds and runs is shown by scripts/compat.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { contents, freshApp, runner } from './test-workspace.mjs';

const ROUTES = '/projects/app/src/app/app.routes.ts';

for (const [kind, standalone, providers, routes] of [
  ['standalone', true, 'app.config.ts', 'app.routes.ts'],
  ['NgModule', false, 'app-module.ts', 'app-routing-module.ts'],
]) {
  test(`ng add sets up a ${kind} app, once`, async () => {
    const tree = await runner.runSchematic('ng-add', {}, await freshApp({ standalone }));
    const read = (name) => tree.readText(`/projects/app/src/app/${name}`);
    assert.match(
      read(providers),
      /provideRouteSecurity\(\{ denyLocation: '\/denied' \}, withReevaluation\(\)\)/,
    );
    assert.match(read(routes), /path: 'login',\s+data: accessRules\(\{ anonymousAccess: true \}\)/);
    assert.match(read(routes), /import\('\.\/security\/denied-page'\)/);
    assert.match(read('security/login-page.ts'), /resumeNavigation/);
    const before = contents(tree);
    assert.deepEqual(contents(await runner.runSchematic('ng-add', {}, tree)), before);
  });
}

test('ng add can turn on the global guard', async () => {
  const tree = await runner.runSchematic('ng-add', { globalGuard: true }, await freshApp());
  assert.match(
    tree.readText('/projects/app/src/app/app.config.ts'),
    /withReevaluation\(\), withGlobalGuard\(\)/,
  );
});

test("ng add keeps the app's own login route, in a file saved on Windows", async () => {
  const app = await freshApp();
  const own = '  { path: "login", children: [] },\r\n  { path: "**", children: [] },\r\n';
  app.overwrite(
    ROUTES,
    `\uFEFFimport { Routes } from '@angular/router';\r\nexport const routes = [\r\n${own}] satisfies Routes;\r\n`,
  );
  const tree = await runner.runSchematic('ng-add', {}, app);
  const text = tree.readText(ROUTES);
  assert.match(text, /routes = \[\r\n {2}\{\r\n {4}path: 'denied'/);
  assert.ok(text.includes(`  },\r\n${own}]`));
  assert.ok(!tree.exists('/projects/app/src/app/security/login-page.ts'));
});

test('ng add explains itself where there is no router, or no such project', async () => {
  await assert.rejects(
    runner.runSchematic('ng-add', {}, await freshApp({ routing: false })),
    /Set up routing first/,
  );
  await assert.rejects(
    runner.runSchematic('ng-add', { project: 'x' }, await freshApp()),
    /--project: app/,
  );
});

test('the evaluator schematic writes a class and a spec, and refuses a bad name', async () => {
  const tree = await runner.runSchematic(
    'evaluator',
    { name: 'auth/PaidPlanEvaluator' },
    await freshApp(),
  );
  const path = '/projects/app/src/app/auth/paid-plan-evaluator';
  assert.match(
    tree.readText(`${path}.ts`),
    /class PaidPlanEvaluator .*\s+readonly rule = 'paidPlan'/,
  );
  assert.match(tree.readText(`${path}.spec.ts`), /paid_plan_required/);
  await assert.rejects(
    runner.runSchematic('evaluator', { name: "1'x" }, tree),
    /cannot name a rule/,
  );
});
