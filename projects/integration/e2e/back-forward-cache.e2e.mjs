// Back after a full-page logout, with the browser's cache of whole documents switched on.
import { expect } from '@playwright/test';
import config from '../../../playwright.config.mjs';
import { press, shows, test } from './cookie-app.mjs';

const { launchOptions } = config.use;
test.use({
  launchOptions: {
    ...launchOptions,
    ignoreDefaultArgs: ['--disable-back-forward-cache'],
    args: [...launchOptions.args, '--enable-features=BackForwardCache', '--enable-bfcache'],
  },
});

/**
 * Leaves /account for a page of the server's, goes back, and expects that heading. Gives whether
 * the page is the same instance.
 */
async function comeBack(page, { via, to }) {
  await page.addInitScript(() =>
    addEventListener(
      'pageshow',
      ({ persisted }) => persisted && sessionStorage.setItem('restored', 'yes'),
    ),
  );
  await page.goto('/accounts/login/?next=/account');
  await press(page, 'ada');
  await shows(page, 'account');
  const cdp = await page.context().newCDPSession(page);
  // Playwright loses track of a restored document.
  const run = (expression) =>
    cdp.send('Runtime.evaluate', { expression }).then(
      ({ result }) => result.value,
      () => undefined,
    );
  await run("document.querySelector('h1').id = 'before'");
  await (typeof via === 'string' ? run(`location.assign('${via}')`) : via());
  await expect(page.getByRole('heading')).toHaveText(/Goodbye|Server login/);
  await run('history.back()');
  await expect.poll(() => run("sessionStorage.getItem('restored')")).toBe('yes');
  await page.waitForTimeout(500);
  await expect.poll(() => run("document.querySelector('h1')?.textContent")).toBe(to);
  return run("!!document.querySelector('#before')");
}

const LOGOUT = '/api/provider-logout';

test('a user who is still signed in keeps their page', async ({ page }) => {
  expect(await comeBack(page, { via: '/accounts/login/', to: 'account' })).toBe(true);
});

test('a user who has signed out gets the login page', async ({ page }) => {
  expect(await comeBack(page, { via: LOGOUT, to: 'login' })).toBe(false);
});

test.describe("with the server's login", () => {
  test.use({ setup: { hasServerLogin: true } });

  test('an app that was left on empty outlets goes on', async ({ page }) => {
    expect(await comeBack(page, { via: () => press(page, 'Sign out'), to: 'Server login' })).toBe(
      false,
    );
  });
});

test.describe('with a source that cannot be asked, and reloadOnUserChange', () => {
  test.use({ setup: { hidesResource: true, reloadOnUserChange: true } });

  test('the document is loaded anew', async ({ page }) => {
    expect(await comeBack(page, { via: LOGOUT, to: 'login' })).toBe(false);
  });
});
