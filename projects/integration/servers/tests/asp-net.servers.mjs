// What ASP.NET Core does by default, and no other server here.
import { expect } from '@playwright/test';
import { aspNet, aspNetPages, identityCookie } from '../kinds.mjs';
import { ADAS_NOTE, against, onceAgainst, DONE_AS_ADA, test } from './fixtures.mjs';
import { NOTE_URL } from './tab.mjs';

const isAlive = async (tab, { userUrl }) =>
  (await tab.page.request.get(userUrl, { maxRedirects: 0 })).ok();

against([aspNet], () => {
  test('a guest gets the login, though the server redirects them to a 404', async ({
    tab,
    world,
  }) => {
    const answer = await tab.page.request.get(world.userUrl);
    expect([answer.status(), new URL(answer.url()).pathname]).toEqual([404, '/Account/Login']);
    await tab.page.goto(NOTE_URL);
    await tab.shows('login');
    await tab.is('signedOut');
  });
});

for (const [kind, status] of [
  [aspNet, 404],
  [aspNetPages, 405],
]) {
  against(
    [kind],
    () => {
      test(`an expired PUT that ends in an empty ${status} is stored after the prompt`, async ({
        ada,
        server,
        endSession,
      }) => {
        await endSession();
        const refusal = ada.page.waitForResponse(/\/Account\/Login\?ReturnUrl=%2Fapi%2Fnotes/);
        await ada.press('Save');
        expect((await refusal).status()).toBe(status);
        await ada.answerPrompt('ada');
        await ada.got(DONE_AS_ADA);
        expect(await server.notes()).toEqual([ADAS_NOTE]);
      });
    },
    { save: { method: 'PUT' } },
  );
}

onceAgainst([identityCookie], () => {
  test('Sign out ends a session whose logout wants a JSON body', async ({ ada, world }) => {
    expect((await ada.page.request.post(world.setup.signOut)).status()).toBe(401);
    expect(await isAlive(ada, world)).toBe(true);
    await ada.press('Sign out');
    await expect(ada.leaving).toHaveText('resolved');
    expect(await isAlive(ada, world)).toBe(false);
  });
});

against(
  [aspNet],
  () => {
    test('a slow read that renews the cookie does not undo a sign-out', async ({
      ada,
      server,
      world,
    }) => {
      await server.ageSessions();
      const reading = ada.page.waitForRequest('/api/slow-notes');
      await ada.press('Load');
      await ada.settle();
      await ada.press('Sign out');
      await expect(ada.leaving).toHaveText('resolved');
      await ada.outlasts(await reading);
      await expect.poll(() => isAlive(ada, world)).toBe(false);
      await ada.page.reload();
      await ada.is('signedOut');
    });
  },
  { load: { path: 'slow-notes' } },
);
