// Signing in with the set-ups that only one SDK has.
import { expect } from '@playwright/test';
import { DEEP_LINK, test } from './sdk-app.mjs';

test.describe.configure({ mode: 'parallel' });

for (const startsSdk of [false, true]) {
  test.describe(`MSAL's bridge page, ${startsSdk ? 'with' : 'without'} the app's handler`, () => {
    test.use({ sdk: 'msal', startsSdk });
    test.beforeEach(({ app }) => app.setUp({ usesBridge: true }));

    test('ends on the deep link, with no page in between', async ({ page, app }) => {
      await app.signIn('Member', DEEP_LINK, 'orders');
      await expect(page).toHaveURL(app.home + DEEP_LINK);
      expect([app.created, app.errors]).toEqual([['orders'], []]);
    });

    test('ends a refusal on login_failed', async ({ page, app }) => {
      await app.signIn('Refuse', 'admin', 'denied');
      await expect(page).toHaveURL(`${app.home}denied?reason=login_failed`);
      expect(app.created).toEqual(['denied']);
    });
  });
}

test.describe('Keycloak with check-sso and no silent page', () => {
  test.use({ sdk: 'keycloak' });
  const ways = { Back: (page) => page.goBack(), 'a typed URL': (page, app) => page.goto(app.home) };

  for (const [way, leave] of Object.entries(ways)) {
    test(`lets the user leave the login page by ${way}`, async ({ page, app }) => {
      await app.setUp({ lacksSilentPage: true });
      await page.goto(app.home);
      await expect(app.heading).toHaveText('home');
      await page.getByRole('link').click();
      await expect(app.heading).toHaveText('Provider sign-in');
      await leave(page, app);
      await expect(app.heading).toHaveText('home');
      await expect(page).toHaveURL(app.home);

      await app.signIn('Admin', 'admin');
      expect([app.created, app.errors]).toEqual([['home', 'home', 'admin'], []]);
    });
  }
});

test.describe('angular-oauth2-oidc', () => {
  test.use({ sdk: 'oauth2-oidc' });

  for (const loadsProfile of ['always', 'once']) {
    test(`follows roles in user info that the app loads ${loadsProfile}`, async ({ page, app }) => {
      await app.setUp({ loadsProfile });
      Object.assign(app.provider.settings, { hasRolesInTokens: false, tokenSeconds: 3 });
      await app.signIn('Admin', 'admin');
      await expect.poll(() => app.provider.refreshes.granted).toBeGreaterThan(1);
      expect(app.created).toEqual(['admin']);

      delete app.accounts[2].roles;
      await expect(page).toHaveURL(`${app.home}denied?reason=insufficient_roles`);
    });
  }

  test('keeps roles from user info while another tab refreshes', async ({ context, app }) => {
    await app.setUp({ loadsProfile: 'always', sharesTokens: true });
    Object.assign(app.provider.settings, { hasRolesInTokens: false, tokenSeconds: 3 });
    await app.signIn('Admin', 'admin');
    const second = await context.newPage();
    await second.goto(`${app.home}admin`);
    await expect.poll(() => app.provider.refreshes.granted).toBeGreaterThan(1);
    await expect(second.getByRole('heading')).toHaveText('admin');
    expect(app.created).toEqual(['admin']);
  });

  test('signs in with the access token alone where oidc is off', async ({ app }) => {
    await app.setUp({ isPlainOAuth: true });
    await app.signIn('Admin', 'admin');
    expect([app.created, app.errors]).toEqual([['admin'], []]);
  });
});
