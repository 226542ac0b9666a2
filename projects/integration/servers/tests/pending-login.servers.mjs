// A request that is led into the login starts it anew, and the user's own then fails at the callback.
import { expect } from '@playwright/test';
import { passportOAuth, passportOAuthRedirecting } from '../kinds.mjs';
import { ADAS_NOTE, onceAgainst, DONE_AS_ADA, test } from './fixtures.mjs';

onceAgainst([passportOAuth, passportOAuthRedirecting], (kind) => {
  test('a login in a second tab survives a glance at the first, and its asking', async ({
    ada,
    server,
    endSession,
  }) => {
    await endSession();
    await ada.press('Save');
    const login = await ada.openLoginFromPrompt();
    await login.shows('Provider sign-in');

    // The first question is for the focus. The prompt asks the others by itself, unless that could start a login.
    const polls = kind === passportOAuth ? 1 : 0;
    const before = ada.questions;
    await ada.activate();
    await expect.poll(() => ada.questions).toBeGreaterThan(before + polls);
    await ada.settle();

    await login.activate();
    await login.logIn('ada');
    await login.is('signedIn ada');
    await ada.got(DONE_AS_ADA);
    expect(await server.notes()).toEqual([ADAS_NOTE]);
  });
});
