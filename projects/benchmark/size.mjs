// Measures what each library adds to a production build, and checks that unused parts add nothing.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import { DIST, ROOT } from '../../scripts/run.mjs';

/**
 * The size in gzipped bytes at which each set-up in src/size raises the alarm, about 5% above what it
 * measures. A commit may move one: it says why, and brings docs/performance.md up to date.
 */
const ALARMS = {
  session: 56_800,
  'route-security': 21_900,
  resource: 37_500,
  everything: 82_600,
};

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
  withAuthSdk: '"renewal"',
  'the trip to a login': 'login-trip',
  withSession: 'add sessionInterceptor',
  dialog: '200vmax',
  withScopedRights: 'not_a_member',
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
  AccessPipe: '(access pipe)',
  injectAccess: '(injectAccess)',
};

/** The optional parts that a set-up uses. It must contain no other. */
const WITH_A_MENU = ['RouteAccess', 'RouteAccess.menu', 'loading for links'];
const USES = {
  'route-security': [],
  session: [
    ...WITH_A_MENU,
    'withSession',
    'dialog',
    'withReauthentication',
    'withExternalLogin',
    'the trip to a login',
    'a restored document',
    'withReevaluation',
    'the reload limit',
  ],
  resource: [
    ...WITH_A_MENU,
    'a Resource as the source',
    'a restored document',
    'withReevaluation',
    'the reload limit',
    'ServerRefusals',
    'routeSecurityInterceptor',
  ],
};

async function build(name) {
  const output = `dist/benchmark-size/${name}`;
  const main = `projects/benchmark/src/size/${name}.ts`;
  await promisify(execFile)(
    process.execPath,
    [
      'node_modules/@angular/cli/bin/ng.js',
      'build',
      'benchmark',
      '--browser',
      main,
      '--output-path',
      output,
    ],
    // `npm run typecheck` checks these apps once, which saves doing so for each build.
    { cwd: ROOT, env: { ...process.env, NG_BUILD_TYPE_CHECK: '0' } },
  );
  // Lazy chunks count too.
  const folder = `${ROOT}/${output}/browser`;
  const scripts = readdirSync(folder).filter((file) => file.endsWith('.js'));
  const code = scripts.map((file) => readFileSync(`${folder}/${file}`, 'utf8')).join('');
  return { code, bytes: gzipSync(code, { level: 9 }).length };
}

/** Two at a time, since a build keeps little more than one core busy. */
async function buildAll(names) {
  const [waiting, built] = [[...names], {}];
  const work = async () => {
    for (let name; (name = waiting.shift());) built[name] = await build(name);
  };
  await Promise.all([work(), work()]);
  return built;
}

const names = [...Object.keys(ALARMS), 'http-resource', 'permissions', 'casl'];
const builds = await buildAll([...names, 'hand-written', 'devtools']);
const added = (name) => builds[name].bytes - builds['hand-written'].bytes;
console.log('Gzipped bytes added to an app with HttpClient and a hand-written guard');
console.table(names.map((name) => ({ name, bytes: added(name), alarm: ALARMS[name] ?? '' })));

const { everything, 'route-security': core, devtools: withPanel } = builds;
for (const [part, marker] of Object.entries(MARKERS)) {
  assert.ok(everything.code.includes(marker), `The marker of ${part} is out of date.`);
  for (const [name, used] of Object.entries(USES)) {
    assert.ok(
      used.includes(part) || !builds[name].code.includes(marker),
      `${part} is in the set-up "${name}", which does not use it.`,
    );
  }
}
const panel = ['devtools', 'internal']
  .map((name) => readFileSync(`${DIST}/fesm2022/ngx-route-security-${name}.mjs`, 'utf8'))
  .join('');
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
for (const [name, alarm] of Object.entries(ALARMS)) {
  assert.ok(
    added(name) <= alarm,
    `"${name}" has grown to ${added(name)} bytes. If that is meant, move its alarm in ALARMS.`,
  );
}
