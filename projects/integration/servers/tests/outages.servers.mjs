import { expect } from '@playwright/test';
import { bearer, djangoRest, djangoViews, gateway, laravel } from '../kinds.mjs';
import { ADAS_NOTE, onceAgainst, DONE_AS_ADA, takeErrors, test } from './fixtures.mjs';
import { NOTE_URL } from './tab.mjs';

const NO_ANSWER = /RS006.*\/me, HTTP (0|503)/;
const OUTAGES = [
  ['a 503', { status: 503 }],
  ['a lost connection', { isLost: true }],
];

for (const [outage, how] of OUTAGES) {
  onceAgainst([djangoViews, gateway], () => {
    test(`after ${outage} at start-up, the URL opens by itself`, async ({
      ada,
      world,
      disturb,
    }) => {
      const mend = await disturb(world.userUrl, how);
      await ada.page.reload();
      await expect(ada.page).toHaveURL('/app/denied?reason=server_unreachable');
      await ada.is('unreachable');
      await takeErrors(world, NO_ANSWER);
      mend();
      await ada.shows('note');
      await expect(ada.page).toHaveURL(NOTE_URL);
    });
  });

  onceAgainst([djangoRest, laravel], () => {
    test(`${outage} after a prompt does not cost the work`, async ({
      ada,
      server,
      world,
      endSession,
      disturb,
    }) => {
      await endSession();
      await ada.press('Save');
      await expect(ada.prompt).toBeVisible();
      const mend = await disturb(world.userUrl, { ...how, in: ada.page });
      await ada.answerPrompt('ada');
      await takeErrors(world, NO_ANSWER);
      await ada.settle();
      expect(await server.notes()).toEqual([]);

      mend();
      await ada.refocus();
      await ada.got(DONE_AS_ADA);
      await expect(ada.note).toHaveValue(ADAS_NOTE.text);
      expect(await server.notes()).toEqual([ADAS_NOTE]);
    });
  });
}

onceAgainst([laravel], () => {
  test('"Try again" takes a guest to the login, and on', async ({ tab, world, disturb }) => {
    const mend = await disturb(world.userUrl, { status: 503 });
    await tab.page.goto(NOTE_URL);
    await tab.shows('denied');
    await takeErrors(world, NO_ANSWER);
    // The click comes in the same breath, so that no retry can be ahead of it.
    await tab.page.exposeFunction('mend', mend);
    await tab.button('Try again').evaluate((button) => window.mend().then(() => button.click()));
    await tab.logIn('ada');
    await tab.shows('note');
    await expect(tab.page).toHaveURL(NOTE_URL);
  });
});

onceAgainst([gateway, bearer], () => {
  test('a Save without a network fails, and is not repeated', async ({
    ada,
    server,
    context,
    world,
  }) => {
    await context.setOffline(true);
    await ada.press('Save');
    await ada.got('failed 0');
    await takeErrors(world, NO_ANSWER);
    await ada.is('signedIn ada');
    await expect(ada.prompt).toBeHidden();

    await ada.asksAfter(() => context.setOffline(false));
    expect(await server.notes()).toEqual([]);
    await ada.press('Save');
    await ada.got('failed 0', DONE_AS_ADA);
    expect(await server.notes()).toEqual([ADAS_NOTE]);
  });

  test('a Save whose answer is lost is not stored twice', async ({ ada, server }) => {
    await ada.page.route('/api/notes', (route) => route.fetch().then(() => route.abort()));
    await ada.press('Save');
    await ada.got('failed 0');
    await ada.settle();
    expect(await server.notes()).toEqual([ADAS_NOTE]);
  });
});
