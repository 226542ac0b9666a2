// A whole sign-in, against a real server with cookies and sessions that expire.
import { expect } from '@playwright/test';
import { press, shows, test } from './cookie-app.mjs';

test.describe.configure({ mode: 'parallel' });

const PATIENTS = '/patients?name=x';
/** Well over the half second after which a reload would come. */
const QUIET_MS = 1500;

async function signIn(page, name = 'ada') {
  await page.goto('/account');
  await press(page, `login/${name}`);
  await shows(page, 'account');
}

for (const [name, landing] of [
  ['ada', PATIENTS],
  ['bo', '/'],
]) {
  test(`after ada's session expires in a resolver, ${name} goes on to ${landing}`, async ({
    page,
    server,
    seen,
  }) => {
    await signIn(page);
    server.expireSessions();
    await page.getByRole('link').click();
    await shows(page, 'login');
    await page.reload();
    await press(page, `login/${name}`);
    await expect(page).toHaveURL(landing);
    expect(seen.created.includes('patients')).toBe(name === 'ada');
  });
}

test('a session that ran out while the app was closed leads to login and back', async ({
  page,
  server,
  seen,
}) => {
  server.settings.sessionMs = 700;
  await signIn(page);
  server.settings.sessionMs = 60_000;
  await page.waitForTimeout(700);
  await page.goto(PATIENTS);
  await press(page, 'login/ada');
  await expect(page).toHaveURL(PATIENTS);
  expect(seen.created).toEqual(['login', 'account', 'login', 'patients']);
});

test('a second tab signs the first in, straight to its deep link, and out', async ({
  page,
  context,
  seen,
}) => {
  await page.goto(PATIENTS);
  await shows(page, 'login');
  const second = await context.newPage();
  await signIn(second);
  await expect(page).toHaveURL(PATIENTS);
  await press(second, 'Sign out');
  await shows(page, 'login');
  expect(seen.created).toEqual(['login', 'patients', 'login']);
});

test('a deep link outlives login, a gate and a reload there', async ({ page, seen }) => {
  await page.goto(PATIENTS);
  await press(page, 'login/new');
  await shows(page, 'terms');
  await page.reload();
  await press(page, 'accept');
  await expect(page).toHaveURL(PATIENTS);
  expect(seen.created).toEqual(['login', 'terms', 'terms', 'patients']);
});

test("without the reload, ada's note outlives her sign-in", async ({ page, seen }) => {
  await signIn(page);
  await press(page, 'Open a note');
  await press(page, 'Sign out');
  await shows(page, 'login');
  await page.waitForTimeout(QUIET_MS);
  await expect(page.getByRole('status')).toHaveText('Note of ada');
  expect(seen.loads).toBe(1);
});

test.describe('with reloadOnUserChange', () => {
  test.use({ setup: { reloadOnUserChange: true } });

  test('each sign-out reloads once, on the login page, and the place is kept', async ({
    page,
    seen,
  }) => {
    await signIn(page);
    for (const loads of [2, 3]) {
      await press(page, 'Open a note');
      await press(page, 'Sign out');
      await expect(page.getByRole('status')).toBeEmpty();
      await press(page, 'login/ada');
      await shows(page, 'account');
      await page.waitForTimeout(QUIET_MS);
      expect(seen.loads).toBe(loads);
    }
  });

  test('a user who replaces another gets a new document', async ({ page, context, seen }) => {
    await signIn(page);
    await press(page, 'Open a note');
    const second = await context.newPage();
    await second.goto('/account');
    await press(second, 'login/bo');
    await expect(page.getByRole('status')).toBeEmpty();
    await shows(page, 'account');
    expect(seen.loads).toBe(2);
  });

  test('a slow logout and its redirect are left alone', async ({ page, server, seen }) => {
    await signIn(page);
    server.settings.logoutMs = 1200;
    await press(page, 'Sign out everywhere');
    await shows(page, 'Goodbye');
    expect(seen.loads).toBe(2);
  });
});

for (const storage of ['working', 'blocked']) {
  test.describe(`with a stale user at each start and a ${storage} storage`, () => {
    test.use({ setup: { reloadOnUserChange: true, cachedUserId: 'ada' } });

    test('the reload comes once', async ({ page, seen }) => {
      if (storage === 'blocked') {
        await page.addInitScript(() =>
          Object.defineProperty(window, 'sessionStorage', { get: () => JSON.parse('{') }),
        );
      }
      await page.goto('/');
      await expect.poll(() => seen.loads).toBe(2);
      await page.waitForTimeout(2 * QUIET_MS);
      expect(seen.loads).toBe(2);
    });
  });
}
