// Measures what each library adds to a production build, and holds the budget.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { DIST, ROOT, run } from '../../scripts/run.mjs';

/** The core is the provider, the guard, the manager and the built-in rules. */
const BUDGET_BYTES = 14_700;

/** For each optional part, a text that only it contains. */
const MARKERS = {
  withExternalLogin: 'login-attempts',
  withRoleHierarchy: 'role cycle',
  withReevaluation: 'reloadOnUserChange',
  'the reload limit': '"reloads"',
  'a Resource as the source': '.hasValue()',
  withGate: 'gate_not_passed',
  withReauthentication: 'withReauthentication()',
  'a restored document': 'persisted',
  withAuthSdk: 'login-trip',
  withExpressions: 'hasAnyAuthority',
  identityFromClaims: 'cognito:groups',
  ServerRefusals: 'watchRequest',
  routeSecurityInterceptor: 'denyOnForbidden',
  RouteAccess: 'route_not_found',
  'RouteAccess.menu': '(menu item)',
  'loading for links': '"online"',
  SecurePreloadingStrategy: 'while preloading',
  IfCanAccess: 'ifCanAccessElse',
  IfAllowed: 'ifAllowedElse',
};

function build(name) {
  const output = `dist/benchmark-size/${name}`;
  run(
    `ng build benchmark --browser projects/benchmark/src/size/${name}.ts --output-path ${output}`,
    { quiet: true },
  );
  // Lazy chunks count too.
  const folder = `${ROOT}/${output}/browser`;
  const scripts = readdirSync(folder).filter((file) => file.endsWith('.js'));
  const code = scripts.map((file) => readFileSync(`${folder}/${file}`, 'utf8')).join('');
  return { code, bytes: gzipSync(code, { level: 9 }).length };
}

const base = build('hand-written');
const names = ['route-security', 'typical', 'everything', 'permissions', 'casl'];
const builds = Object.fromEntries(names.map((name) => [name, build(name)]));
console.log('Gzipped bytes added to an app with a hand-written guard');
console.table(names.map((name) => ({ name, bytes: builds[name].bytes - base.bytes })));

const { everything, 'route-security': core } = builds;
for (const [part, marker] of Object.entries(MARKERS)) {
  assert.ok(everything.code.includes(marker), `The marker of ${part} is out of date.`);
  assert.ok(!core.code.includes(marker), `${part} is in an app that does not use it.`);
}
const panel = ['devtools', 'internal']
  .map((name) => readFileSync(`${DIST}/fesm2022/ngx-route-security-${name}.mjs`, 'utf8'))
  .join('');
const withPanel = build('devtools');
for (const marker of [
  'route-security-devtools',
  'Copy as Markdown',
  'light-dark(',
  'nothing checks this route',
  'guests only',
]) {
  assert.ok(panel.includes(marker), `The panel's marker "${marker}" is out of date.`);
  assert.ok(!withPanel.code.includes(marker), `"${marker}" of the panel is in a production build.`);
}
// All that may be left is the call, and its empty result.
assert.ok(
  withPanel.code.length - core.code.length < 100,
  'A part of the panel is in a production build.',
);
assert.ok(!everything.code.includes('console.groupEnd'), 'Tracing is in a production build.');
assert.ok(!everything.code.includes('is signed out'), 'Warnings are in a production build.');
assert.ok(
  core.bytes - base.bytes <= BUDGET_BYTES,
  `The core is over its budget of ${BUDGET_BYTES} bytes.`,
);
