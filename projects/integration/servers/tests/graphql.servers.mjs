import { expect } from '@playwright/test';
import { graphql } from '../kinds.mjs';
import { ADAS_NOTE, onceAgainst, DONE_AS_ADA, test } from './fixtures.mjs';

const QUERIES = 5;

onceAgainst(
  [graphql],
  () => {
    test('after a return to the tab, queries go out at once and a mutation waits', async ({
      ada,
      server,
      world,
      disturb,
    }) => {
      const release = await disturb(world.userUrl);
      await ada.refocus();
      await ada.press('Save');
      await ada.press('Load');
      await ada.got(...Array(QUERIES).fill(DONE_AS_ADA));
      expect(await server.notes()).toEqual([]);
      release();
      await expect.poll(server.notes).toEqual([ADAS_NOTE]);
    });
  },
  { load: { times: QUERIES } },
);

onceAgainst([graphql], () => {
  test('UNAUTHENTICATED in a 200 opens the prompt, and the query waits', async ({
    ada,
    world,
    endSession,
  }) => {
    await endSession();
    const refusal = ada.page.waitForResponse(world.notesUrl);
    await ada.press('Load');
    expect((await refusal).status()).toBe(200);
    expect(await (await refusal).text()).toContain('UNAUTHENTICATED');
    await ada.answerPrompt('ada');
    await ada.got(DONE_AS_ADA);
  });

  test("the next user gets nothing from Apollo's cache", async ({ ada: tab }) => {
    await tab.press('Load');
    await tab.got(DONE_AS_ADA);
    await tab.press('Sign out');
    await tab.link('Note').click();
    await tab.logIn('bo');
    await tab.press('Load');
    await tab.got(DONE_AS_ADA, 'done {"owner":"bo"}');
  });
});
