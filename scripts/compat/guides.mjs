// Follows each guide word for word in a new app, and then uses that app in a browser.
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { startCookieServer } from '../../projects/integration/cookie-app/server.mjs';
import { startProvider } from '../oidc-provider.mjs';
import { ROOT } from '../run.mjs';
import { writeSamples } from '../samples.mjs';
import { serveApp } from '../static-server.mjs';
import { inBrowser } from './flow.mjs';
import { startTokenServer } from './token-server.mjs';

const FROM_CACHE = { npm_config_prefer_offline: 'true' };
const LINK = '/admin?tab=1';
const APP = "ng.getComponent(document.querySelector('app-root'))";
const press = (page, name) => page.getByRole('button', { name, exact: true }).click();

async function withPassword(page, username) {
  await page.getByLabel('Username').fill(username);
  await page.getByLabel('Password').fill('secret');
  await press(page, 'Sign in');
}

/** The guides' pages make no request of their own. */
const expireAndCall = (call) => (page, server) => {
  server.expireSessions();
  return page.evaluate(`void ${APP}.${call}`);
};
const callApi = expireAndCall("http.get('/api/patients').subscribe({ error() {} })");

const GUIDES = {
  cookie: { serve: startCookieServer, signIn: withPassword, expire: callApi },
  token: {
    serve: startTokenServer,
    signIn: withPassword,
    expire: expireAndCall('auth.me.reload()'),
  },
  'server-login': { serve: startCookieServer, signIn: press, expire: callApi },
  sdk: { serve: serveWithProvider, signIn: press, confirmSignOut: true },
};

async function serveWithProvider(folder) {
  const app = await serveApp(folder);
  const { issuer, close } = await startProvider({
    accounts: { ada: { name: 'ada', roles: ['ADMIN'] }, bo: { name: 'bo', roles: [] } },
    redirectUris: [`${app.origin}/`],
    tls: true,
  });
  return { origin: app.origin, issuer, close: () => [app.close(), close()] };
}

/** @param tarball Stands for the path that a reader has to fill in. */
export async function followGuides(folder, exec, tarball) {
  for (const [name, guide] of Object.entries(GUIDES)) {
    const app = join(folder, name);
    const built = join(app, 'dist', name, 'browser');
    const text = readFileSync(join(ROOT, `docs/guides/${name}.md`), 'utf8');
    const commands = /^```sh\n(.*?)\n```/ms.exec(text)[1].split('\n');
    exec(`ng new ${name} --defaults --skip-git --skip-install`, folder);
    for (const command of commands)
      exec(command.replace(/git\+file:\S+/, `"${tarball}"`), app, FROM_CACHE);
    mkdirSync(built, { recursive: true });
    const server = await guide.serve(built);
    try {
      writeSamples(text.replace('https://id.example.com/', server.issuer), app);
      exec('ng test --no-watch', app);
      exec('ng build -c development', app);
      await inBrowser((page) => use(page, server, guide), /status of 401/);
    } finally {
      server.close();
    }
    console.log(`The guide "${name}" works.`);
  }
}

async function use(page, server, { signIn, expire, confirmSignOut }) {
  const link = page.getByRole('link', { name: 'Admin' });
  const content = page.getByText('admin works!');
  const signInAndReturn = async () => {
    await signIn(page, 'ada');
    await expect(page).toHaveURL(server.origin + LINK);
    await expect(content).toBeVisible();
    await expect(link).toBeVisible();
  };

  await page.goto(server.origin + LINK);
  await signInAndReturn();
  await page.reload();
  await expect(content).toBeVisible();
  if (expire) {
    await expire(page, server);
    await signInAndReturn();
  }

  await press(page, 'Sign out');
  await expect(link.or(content)).toHaveCount(0);
  if (confirmSignOut) {
    await page.waitForURL(/logout/);
    await press(page, 'Sign out');
    await page.waitForURL(`${server.origin}/`);
  }
  await page.goto(`${server.origin}/admin`);
  await signIn(page, 'bo');
  await expect(page).toHaveURL(`${server.origin}/denied?reason=insufficient_roles`);
}
