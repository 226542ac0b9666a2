// One scenario for all five SDKs: the real SDK, in a real browser, against a real OpenID provider.
import { test as base, expect } from '@playwright/test';
import { startProvider } from '../../../scripts/oidc-provider.mjs';
import { serveApp } from '../../../scripts/static-server.mjs';

const DEEP_LINK = 'orders;view=open?q=a%20%26%20b#row-2';

const test = base.extend({
  sdk: ['', { option: true }],
  startsSdk: [false, { option: true }],
  async app({ page, sdk, startsSdk }, use) {
    const server = await serveApp('dist/sdk-app/browser', { base: '/app/' });
    const home = `${server.origin}/app/`;
    const accounts = { 1: { name: 'Member', roles: [] }, 2: { name: 'Admin', roles: ['ADMIN'] } };
    const redirectUris = ['', 'callback', 'silent.html'].map((path) => home + path);
    const provider = await startProvider({ accounts, redirectUris, tls: sdk === 'msal' });
    await page.addInitScript((setup) => (window.setup = setup), {
      sdk,
      startsSdk,
      issuer: provider.issuer,
    });

    const created = [];
    const errors = [];
    page.on('console', (message) => {
      created.push(...(message.text().match(/(?<=^created ).*/) ?? []));
      if (/^ERROR/.test(message.text())) errors.push(message.text());
    });
    const heading = page.getByRole('heading');
    const press = (name) => page.getByRole('button', { name }).click();
    await use({
      ...{ home, accounts, provider, created, errors, heading, press },
      async signIn(account, path, expected = path) {
        await page.goto(home + path);
        await press(account);
        await expect(heading).toHaveText(expected);
      },
    });
    provider.close();
    server.close();
  },
});

test.describe.configure({ mode: 'parallel' });

for (const sdk of ['oauth2-oidc', 'auth-oidc-client', 'keycloak', 'auth0', 'msal']) {
  for (const startsSdk of [false, true]) {
    test.describe(`${sdk}, started by ${startsSdk ? "the app's own call" : 'default'}`, () => {
      test.use({ sdk, startsSdk });

      test('deep link, reload, missing role, sign-out', async ({ page, app }) => {
        await app.signIn('Member', DEEP_LINK, 'orders');
        await expect(page).toHaveURL(app.home + DEEP_LINK);
        // This authority is only in the access token, which the MSAL adapter does not read.
        await expect(page.getByRole('status')).toHaveText(`${sdk !== 'msal'}`);

        const documents = [];
        page.on('domcontentloaded', () => documents.push(page.url()));
        await page.reload();
        await expect(app.heading).toHaveText('orders');
        expect([documents, app.created]).toEqual([[app.home + DEEP_LINK], ['orders', 'orders']]);

        await page.goto(`${app.home}admin`);
        await expect(page).toHaveURL(`${app.home}denied?reason=insufficient_roles`);

        await page.goto(`${app.home}orders`);
        await expect(app.heading).toHaveText('orders');
        await app.press('Leave');
        await app.press('Sign out');
        await expect(app.heading).toHaveText('home');
        await page.goto(`${app.home}orders`);
        await expect(app.heading).toHaveText('Provider sign-in');
        expect(app.errors).toEqual([]);
      });

      test('a refusal ends on the deny page, from where the user can try again', async ({
        page,
        app,
      }) => {
        await app.signIn('Refuse', 'admin', 'denied');
        await expect(page).toHaveURL(`${app.home}denied?reason=login_failed`);
        await app.press('Try again');
        await app.press('Admin');
        await expect(page).toHaveURL(`${app.home}admin`);
        await expect(app.heading).toHaveText('admin');
      });
    });
  }

  test.describe(sdk, () => {
    test.use({ sdk });

    test('follows a refresh that takes a role away', async ({ page, app }) => {
      app.provider.settings.tokenSeconds = 4;
      await app.signIn('Admin', 'admin');
      app.accounts[2].roles = [];
      await expect(page).toHaveURL(`${app.home}denied?reason=insufficient_roles`);
    });

    test('leaves the page when the session expires for good', async ({ context, app }) => {
      app.provider.settings.tokenSeconds = 4;
      await app.signIn('Admin', 'admin');
      app.provider.settings.refusesRefresh = true;
      await context.clearCookies();
      await expect(app.heading).toHaveText('Provider sign-in');
    });

    test('lets no login cut into a slow sign-out', async ({ page, app }) => {
      await app.signIn('Member', 'orders');
      // After a reload, an SDK may have to look up the logout address first.
      await page.reload();
      await expect(app.heading).toHaveText('orders');
      app.provider.settings.slowOnce.add('/.well-known/openid-configuration').add('/v2/logout');
      const departures = [];
      page.on('request', (request) => {
        if (request.isNavigationRequest()) departures.push(new URL(request.url()).pathname);
      });

      await app.press('Leave');
      await expect(app.heading).toHaveText('Provider sign-out');
      expect([departures, app.errors]).toEqual([['/v2/logout'], []]);
    });

    // keycloak-js keeps its tokens through a logout, so there is no change to see.
    if (sdk !== 'keycloak') {
      test('leaves a page that Back brings out of the cache after sign-out', async ({
        page,
        app,
      }) => {
        await app.signIn('Member', 'orders');
        // Playwright turns that cache off. A 204 keeps the document alive in the same way.
        await page.route(/\/v2\/logout|\/authorize/, (route) => route.fulfill({ status: 204 }));
        await Promise.all([page.waitForResponse(/\/v2\/logout/), app.press('Leave')]);
        await page.evaluate(() =>
          window.dispatchEvent(new window.PageTransitionEvent('pageshow', { persisted: true })),
        );
        await expect(page.getByRole('heading', { name: 'orders' })).toBeHidden();
      });
    }

    test('ends on a page when the provider cannot be reached', async ({ page, app }) => {
      await page.route(/openid-configuration|oauth\/token/, (route) => route.abort());
      await page.goto(app.home);
      await expect(app.heading).toHaveText('home', { timeout: 20_000 });
      await page.goto(`${app.home}admin`);
      // Auth0's SDK has no discovery, so it finds out only when it trades the code.
      if (sdk === 'auth0') await app.press('Admin');
      await expect(page).toHaveURL(`${app.home}denied?reason=login_failed`, { timeout: 20_000 });
    });

    test("keeps the app's own state parameter, and does not trap Back", async ({ page, app }) => {
      await page.goto(app.home);
      await expect(app.heading).toHaveText('home');
      await page.goto(`${app.home}orders`);
      await expect(app.heading).toHaveText('Provider sign-in');
      await page.goBack();
      await expect(app.heading).toHaveText('home');

      await app.signIn('Member', 'orders?state=open', 'orders');
      await page.reload();
      await expect(app.heading).toHaveText('orders');
      await expect(page).toHaveURL(`${app.home}orders?state=open`);
      expect(app.errors).toEqual([]);
    });
  });
}
