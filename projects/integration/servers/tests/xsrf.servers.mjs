// Servers whose XSRF token is good for one sign-in only.
import { expect } from '@playwright/test';
import { aspNet, express, expressElsewhere } from '../kinds.mjs';
import { onceAgainst, DONE_AS_ADA, test } from './fixtures.mjs';

onceAgainst([aspNet, express, expressElsewhere], () => {
  test("the first login after a sign-out has a guest's token", async ({ ada: tab, server }) => {
    await tab.press('Sign out');
    await expect(tab.leaving).toHaveText('resolved');
    await tab.link('Note').click();
    await tab.logIn('bo');
    await tab.is('signedIn bo');
    await tab.note.fill('Of bo');
    await tab.press('Save');
    await tab.got('done {"owner":"bo"}');
    expect(await server.notes()).toEqual([{ user: 'bo', text: 'Of bo' }]);
  });
});

function tokensSentTo(tab, url) {
  const tokens = [];
  tab.page.on('request', (request) => {
    if (request.url() === url) tokens.push(request.headers()['x-csrf-token']);
  });
  return tokens;
}

onceAgainst([expressElsewhere, express], () => {
  test('a repeat has the new token, and a read has none', async ({ ada, world, endSession }) => {
    const tokens = tokensSentTo(ada, world.notesUrl);
    await endSession();
    await ada.press('Save');
    await ada.answerPrompt('ada');
    await ada.got(DONE_AS_ADA);
    await ada.press('Load');
    await ada.got(DONE_AS_ADA, DONE_AS_ADA);
    expect(tokens).toEqual([expect.any(String), expect.any(String), undefined]);
    expect(tokens[1]).not.toBe(tokens[0]);
  });
});

onceAgainst(
  [express],
  () => {
    test('a write outside the api gets no token', async ({ ada, server }) => {
      const tokens = tokensSentTo(ada, `${server.origin}/elsewhere`);
      await ada.press('Save');
      await ada.got('failed 403');
      expect(tokens).toEqual([undefined]);
    });
  },
  { save: { path: '../elsewhere' } },
);
