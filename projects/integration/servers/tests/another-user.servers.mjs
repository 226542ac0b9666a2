import { expect } from '@playwright/test';
import { ALL, apacheForm, djangoRest, djangoViews, gateway, laravel } from '../kinds.mjs';
import { onceAgainst, test } from './fixtures.mjs';

/** Also saves a note of bo's, which shows that the server would have stored ada's. */
async function expectNothingOfAda(tab, server) {
  await tab.is('signedIn bo');
  await expect(tab.prompt).toBeHidden();
  await expect(tab.note).toHaveCount(0);
  await tab.activate();
  await tab.link('Note').click();
  await expect(tab.note).toHaveValue('');
  await tab.note.fill('Of bo');
  await tab.press('Save');
  await expect.poll(() => tab.outcomes.at(-1)).toMatch(/^done/);
  expect(await server.notes()).toEqual([{ user: 'bo', text: 'Of bo' }]);
}

onceAgainst(ALL, () => {
  test("a waiting Save is not sent as a second tab's user", async ({
    ada,
    newTab,
    server,
    endSession,
  }) => {
    await endSession();
    await ada.press('Save');
    await expect(ada.prompt).toBeVisible();
    await (await newTab()).openAs('bo');
    await ada.got(expect.stringMatching(/^failed/));
    await expectNothingOfAda(ada, server);
  });

  test("a Save that comes before the answer is not sent as a second tab's user", async ({
    ada,
    newTab,
    server,
    world,
    endSession,
    disturb,
  }) => {
    const release = await disturb(world.userUrl, { in: ada.page });
    await endSession();
    await (await newTab()).openAs('bo');
    await ada.activate();
    await ada.press('Save');
    await ada.settle();
    release();
    await ada.got('failed 401');
    await expectNothingOfAda(ada, server);
  });
});

onceAgainst([djangoViews, laravel, apacheForm], () => {
  test('a tab without the focus asks before it saves, since no news may come', async ({
    ada,
    newTab,
    server,
    endSession,
  }) => {
    await endSession();
    await (await newTab()).logInWithoutApp('bo');
    await ada.is('signedIn ada');

    await ada.button('Save').dispatchEvent('click');
    await ada.got('failed 401');
    await expectNothingOfAda(ada, server);
  });
});

onceAgainst(
  [djangoRest, gateway],
  () => {
    test("the app's own retry of a Save is not sent as a second tab's user", async ({
      ada,
      newTab,
      server,
      endSession,
    }) => {
      await endSession();
      await ada.press('Save');
      await expect(ada.prompt).toBeVisible();
      await (await newTab()).openAs('bo');
      await ada.got('failed 401');
      await expectNothingOfAda(ada, server);
    });
  },
  { save: { retries: 2 } },
);

onceAgainst([djangoRest, gateway], () => {
  test("a dialog that outlives its page neither shows nor saves for a second tab's user", async ({
    ada,
    newTab,
    server,
    endSession,
  }) => {
    const authors = async () => [...new Set((await server.notes()).map(({ user }) => user))];
    await ada.press('Add a remark');
    await ada.page.getByLabel('Remark').fill('Of ada');
    await expect.poll(authors).toEqual(['ada']);
    await endSession();
    await expect(ada.page.locator('dialog.sign-in-prompt')).toBeVisible();

    const reloaded = ada.page.waitForEvent('load');
    await (await newTab()).openAs('bo');
    await reloaded;
    await ada.is('signedIn bo');
    await ada.shows('home');
    await expect(ada.page.getByLabel('Remark')).toHaveCount(0);
    expect(await authors()).toEqual(['ada']);
  });
});
