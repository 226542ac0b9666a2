// ng add's options for how users sign in. scripts/compat builds what they write, and signs in with it.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { test } from 'node:test';
import { add } from './test-workspace.mjs';

const CONFIG = 'app/app.config.ts';
const userUrl = '/api/me';
const withProviders = (providers, head = '') => ({
  [CONFIG]: `import { provideRouter } from '@angular/router';\n${head}
    export const appConfig = { providers: [provideRouter([]), ${providers}] };`,
});
const keycloak = { '/package.json': '{ "dependencies": { "keycloak-angular": "*" } }' };

test('ng add adds the development panel', async () => {
  const config = (await add({})).read(CONFIG);
  assert.match(config, /import \{ withSecurityDevtools \} from 'ngx-route-security\/devtools'/);
  assert.match(config, /withSecurityDevtools\(\)/);
});

test('--user-url connects the user, and the login page has no demo user', async () => {
  const { read, log } = await add({}, { userUrl: "/api/v1/o'me" });
  assert.match(
    read('app/security/auth.ts'),
    /TODO: map.*signIn\(this\.http\.post\('\/api\/login'/s,
  );
  assert.match(read(CONFIG), /withSession\(\{\s+user: '\/api\/v1\/o\\'me',.*api: '\/api\/'/s);
  assert.match(read(CONFIG), /withReauthentication\(\{ prompt: dialog\(SignInAgain\) \}\)/);
  assert.match(read(CONFIG), /import \{ toIdentity \} from '\.\/security\/auth'/);
  assert.match(read(CONFIG), /provideHttpClient\(withInterceptors\(\[sessionInterceptor\]\)\)/);
  assert.doesNotMatch(read('app/security/login-page.ts'), /demo|IdentityStore/i);
  assert.match(log.at(-1), /TODO in .*security\/auth\.ts/);
});

for (const [existing, expected] of [
  ['', 'withInterceptors([OURS])'],
  ['withFetch(), withInterceptors([a, b])', 'withFetch(), withInterceptors([OURS, a, b])'],
  ['withInterceptors([])', 'withInterceptors([OURS])'],
  ['withInterceptors(mine)', 'withInterceptors([OURS]), withInterceptors(mine)'],
  [
    'withInterceptorsFromDi(), withInterceptors([a])',
    'withInterceptors([OURS]), withInterceptorsFromDi(), withInterceptors([a])',
  ],
  ['...features', 'withInterceptors([OURS]), ...features'],
]) {
  test(`--user-url puts the interceptor first in provideHttpClient(${existing})`, async () => {
    const { read } = await add(withProviders(`provideHttpClient(${existing})`), { userUrl });
    const config = read(CONFIG).replace('[sessionInterceptor', '[OURS');
    assert.ok(config.includes(`provideHttpClient(${expected})`), config);
    assert.equal(config.match(/provideHttpClient\(/g).length, 1);
  });
}

test("--user-url joins the root's client in another file, and leaves a route's alone", async () => {
  const { read } = await add(
    {
      ...withProviders('core', "import { core } from './core/http';"),
      'app/core/http.ts': `export const core = [provideHttpClient()];
        export const route = { path: 'a', providers: [provideHttpClient(withFetch())] };`,
    },
    { userUrl, token: true },
  );
  assert.doesNotMatch(read(CONFIG), /provideHttpClient/);
  assert.match(
    read('app/core/http.ts'),
    /from 'ngx-route-security\/session'.*core = .*sessionInterceptor/s,
  );
  assert.match(read('app/core/http.ts'), /provideHttpClient\(withFetch\(\)\)/);
});

test("--user-url keeps the app's own Auth, and its class interceptors", async () => {
  const head = "import { Auth } from 'an-sdk';";
  const files = withProviders('importProvidersFrom(HttpClientModule)', head);
  const { read, log } = await add(files, { userUrl, token: true });
  assert.match(read(CONFIG), /from '\.\/security\/security-auth'.*withInterceptorsFromDi\(\)/s);
  assert.match(read('app/security/security-auth.ts'), /class SecurityAuth/);
  assert.match(log[0], /Remove HttpClientModule/);
});

test("--user-url leaves the app's own names alone, and imports its own under others", async () => {
  const head = "import { sessionInterceptor } from './mine';\nfunction dialog() {}";
  const files = withProviders('provideHttpClient(withInterceptors([sessionInterceptor]))', head);
  const config = (await add(files, { userUrl: '/dialog/me' })).read(CONFIG);
  assert.match(
    config,
    /dialog as securityDialog, sessionInterceptor as securitySessionInterceptor/,
  );
  assert.match(config, /\[securitySessionInterceptor, sessionInterceptor\]/);
  assert.match(config, /user: '\/dialog\/me'.*securityDialog\(SignInAgain\)/s);
});

test("--user-url finds the API's other URLs from the user's", async () => {
  for (const [user, api, signOut] of [
    ['/api/users/me/', '/api/', '/api/logout/'],
    ['/me/', '/', '/logout/'],
    ['me', './', './logout'],
    ['https://api.example.com?me', 'https://api.example.com/', 'https://api.example.com/logout'],
  ]) {
    const config = (await add({}, { userUrl: user })).read(CONFIG);
    assert.deepEqual(/api: '(.*)',\s+signOut: '(.*)'/.exec(config).slice(1), [api, signOut]);
  }
});

test('each page that ng add adds has a title', async () => {
  const routes = (await add({}, { userUrl })).read('app/app.routes.ts');
  assert.match(routes, /'login',.*title: 'Sign in',.*'denied',.*title: 'Page not available',/s);
});

test("--server writes Django's XSRF names, unless the app has its own", async () => {
  const DJANGO = "withXsrfConfiguration({ cookieName: 'csrftoken', headerName: 'X-CSRFToken' })";
  const options = { userUrl, server: 'django' };
  for (const client of ['', 'provideHttpClient()', 'provideHttpClient(withInterceptors([a]))']) {
    const config = (await add(withProviders(client), options)).read(CONFIG);
    assert.ok(config.includes(DJANGO), config);
    assert.match(config, /withInterceptors\(\[sessionInterceptor/);
  }
  const own = await add(withProviders('provideHttpClient(withNoXsrfProtection())'), options);
  assert.doesNotMatch(own.read(CONFIG), /csrftoken/);
  assert.match(own.log[0], /own XSRF settings were kept.*csrftoken/);
  assert.doesNotMatch((await add({}, { userUrl, server: 'laravel' })).read(CONFIG), /Xsrf/);
});

test('--token writes withTokens(), and no interceptor of its own', async () => {
  const { read, log } = await add({}, { userUrl, token: true });
  assert.match(read(CONFIG), /withInterceptors\(\[sessionInterceptor\]\)/);
  assert.match(read(CONFIG), /signOut: '\/api\/logout'.*withTokens\(tokenOptions\)/s);
  assert.match(read('app/security/auth.ts'), /const tokenOptions.*read: .*post\('\/api\/refresh'/s);
  assert.match(log.at(-1), /guides\/token\.md/);
});

test('--user-url with --external-login prompts with a link, and opens no window itself', async () => {
  const { changed, read } = await add({}, { userUrl, externalLogin: '/accounts/login/' });
  assert.match(read(CONFIG), /loginPage: '\/accounts\/login\/'/);
  assert.deepEqual(
    changed.filter((path) => path.includes('security/')),
    ['auth', 'denied-page', 'sign-in-again'].map((name) => `app/security/${name}.ts`),
  );
  assert.match(read('app/security/sign-in-again.ts'), /<a \[href\]="loginPage" target="_blank">/);
  assert.doesNotMatch(read('app/security/sign-in-again.ts'), /\bopen\(/);
});

test('--user-url writes a deny page that opens offline, and tries scoped rights again too', async () => {
  const { read } = await add({}, { userUrl, server: 'other' });
  assert.match(
    read('app/app.routes.ts'),
    /import \{ DeniedPage \} from '.*component: DeniedPage,/s,
  );
  assert.match(
    read('app/security/denied-page.ts'),
    /refresh\(\).*reevaluate\(\).*resumeNavigation\(\)/s,
  );
});

test('--user-url prints the session to paste, where the providers cannot be found', async () => {
  const files = { [CONFIG]: 'export const appConfig = configure(provideRouter([]));' };
  const { changed, log } = await add(files, { userUrl, server: 'django' });
  assert.deepEqual(changed, []);
  assert.match(log[0], /withSession\(\{.*\[sessionInterceptor\].*X-CSRFToken/s);
  assert.doesNotMatch(log[0], /security\/(auth|sign-in)/);
});

test('an app that an earlier ng add set up is left alone', async () => {
  const earlier = 'provideRouteSecurity({}, withIdentity(() => inject(Auth).me))';
  assert.deepEqual((await add(withProviders(earlier), { userUrl, token: true })).changed, []);
});

const onAngular = (range) => ({
  '/package.json': JSON.stringify({ dependencies: { '@angular/core': range } }),
});

test('--user-url keeps the XHR back end of HttpClientModule, where fetch is the default', async () => {
  const module = withProviders('importProvidersFrom(HttpClientModule)');
  const configOf = async (files) => (await add(files, { userUrl })).read(CONFIG);
  const installed = { '/node_modules/@angular/core/package.json': '{ "version": "22.1.0" }' };
  for (const version of [onAngular('^22.0.0'), { ...onAngular('>=21'), ...installed }]) {
    assert.match(
      await configOf({ ...module, ...version }),
      /withXhr \} from '@angular\/common\/http'.*withInterceptorsFromDi\(\), withXhr\(\)\)/s,
    );
  }
  assert.doesNotMatch(await configOf({ ...module, ...onAngular('~21.2.0') }), /withXhr/);
  assert.doesNotMatch(await configOf(onAngular('^22.0.0')), /withXhr/);
});

test("--user-url says what the app's own client would lose with HttpClientModule", async () => {
  const adviceFor = async (features) => {
    const both = `provideHttpClient(${features}), importProvidersFrom(HttpClientModule)`;
    return (await add({ ...withProviders(both), ...onAngular('^22.0.0') }, { userUrl })).log[0];
  };
  assert.match(await adviceFor(''), /add withInterceptorsFromDi\(\) and withXhr\(\) to/);
  assert.match(await adviceFor('withFetch(), withInterceptorsFromDi()'), /to be the first\.$/);
});

test('--external-login writes withExternalLogin(), and no login page', async () => {
  const { changed, read } = await add({}, { externalLogin: '/accounts/login/' });
  assert.match(read(CONFIG), /withExternalLogin\(.*'\/accounts\/login\/'/);
  assert.doesNotMatch(read('app/app.routes.ts') + changed, /login-page/);
});

test('ng add reports an option that does not apply, and refuses a bad one', async () => {
  const externalLogin = '/accounts/login/';
  for (const [files, options, report] of [
    [keycloak, { login: 'enter' }, /--login was not used: withKeycloak/],
    [keycloak, { externalLogin }, /--external-login was not used/],
    [keycloak, { userUrl }, /withKeycloak\(\) .* was not added/],
    [{}, { login: 'enter', externalLogin }, /--login was not used/],
    [{}, { token: true }, /--token was not used: it needs --user-url/],
    [keycloak, { server: 'django' }, /--server was not used: it needs --user-url/],
    [{}, { userUrl, externalLogin, token: true }, /--token was not used/],
    [{}, { userUrl, token: true, server: 'django' }, /--server was not used/],
    [withProviders('provideRouteSecurity()'), { userUrl }, /Not used.*--user-url/],
  ]) {
    assert.match((await add(files, options)).log.join('\n'), report);
  }
  await assert.rejects(add({}, { userUrl, server: 'tomcat' }), /allowed values/);
  for (const bad of ['', 'javascript:alert(1)', '/a b', 'https://']) {
    await assert.rejects(add({}, { userUrl: bad }), /--user-url takes/);
    await assert.rejects(add({}, { externalLogin: bad }), /--external-login takes/);
  }
});

/** What a user sees who types this in a terminal, followed by the configuration. */
function inTerminal(input, options = {}) {
  const script = `process.stdin.isTTY = process.stdout.isTTY = true;
    const { add } = await import(${JSON.stringify(import.meta.resolve('./test-workspace.mjs'))});
    console.log((await add({}, ${JSON.stringify(options)})).read('${CONFIG}'));`;
  const settings = { input, encoding: 'utf8', env: { ...process.env, CI: '' } };
  return spawnSync(process.execPath, ['--input-type=module', '-e', script], settings).stdout;
}

test('in a terminal, ng add asks how users sign in, unless options say it', () => {
  assert.match(
    inTerminal('9\n2\n/rest/who\n\n1\n'),
    /How do.*Which kind of server.*'\/rest\/'.*'\/accounts\/login\/'.*'X-CSRFToken'/s,
  );
  assert.match(inTerminal('3\n'), /'\/denied' \}, withReevaluation\(\)\)/);
  assert.match(inTerminal('', { userUrl, server: 'laravel' }), /^import.*withSession/s);
  assert.match(inTerminal('2\n', { userUrl }), /^What does the server do.*withTokens/s);
});
