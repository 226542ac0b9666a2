import { expect } from '@playwright/test';
import { djangoViews, expressElsewhere, identityCookie, laravel } from '../kinds.mjs';
import { onceAgainst, DONE_AS_ADA, test } from './fixtures.mjs';
import { NOTE_URL } from './tab.mjs';

async function expectReport({ errors }, ...parts) {
  await expect.poll(() => errors).toHaveLength(1);
  const [report] = errors.splice(0);
  for (const part of parts) expect(report).toContain(part);
}

async function expectDenial(tab) {
  await expect(tab.page).toHaveURL('/app/denied?reason=session_error');
  await tab.shows('denied');
}

for (const [what, user, status] of [
  ['a 404', '/api/whoami', '404'],
  ["the app's own index.html", '/app/api/me', '200'],
]) {
  onceAgainst(
    [djangoViews, laravel],
    () => {
      test(`${what} for the user denies, and starts no login`, async ({ tab, world }) => {
        await tab.page.goto(NOTE_URL);
        await expectDenial(tab);
        await expectReport(world, 'RS006', user, status);
      });
    },
    { session: { user, loginPage: '/login' } },
  );
}

onceAgainst(
  [laravel],
  () => {
    test('an answer that is no user denies', async ({ tab, world }) => {
      await tab.page.goto(NOTE_URL);
      await tab.logIn('ada');
      await tab.shows(/home|denied/);
      await expectReport(world, 'RS006', '/api/notes', '200');
      await tab.link('Account').click();
      await expectDenial(tab);
    });
  },
  { session: { user: '/api/notes', loginPage: '/login' } },
);

onceAgainst(
  [laravel],
  () => {
    test('a missing interceptor is named', async ({ tab, world }) => {
      await tab.page.goto(NOTE_URL);
      await expectReport(world, 'RS001', 'sessionInterceptor');
      await expectDenial(tab);
    });
  },
  { lacksInterceptor: true },
);

onceAgainst(
  [identityCookie],
  () => {
    test('a write that the default api leaves out gets a warning', async ({ ada, world }) => {
      expect(world.warnings).toEqual([]);
      await ada.press('Save');
      await ada.got(DONE_AS_ADA);
      expect(world.warnings).toEqual([expect.stringMatching(/POST \/api\/notes.*"api"/)]);
    });
  },
  { name: 'identityWithoutApi', isDevelopment: true },
);

onceAgainst(
  [expressElsewhere],
  () => {
    test('a login on another origin without withCredentials gets a hint', async ({
      tab,
      world,
    }) => {
      await tab.page.goto(NOTE_URL);
      await tab.logIn('ada');
      await expect(tab.page.locator('#login-problem')).toHaveText('refused 403');
      await expect
        .poll(() => world.warnings)
        .toContainEqual(expect.stringContaining('withCredentials: true'));
    });
  },
  { name: 'expressWithoutCredentials', isDevelopment: true },
);
