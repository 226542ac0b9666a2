// A short-lived access token, and a refresh token. Those of simplejwt and the small API work once.
import { expect } from '@playwright/test';
import { bearer, identityBearer, simpleJwt } from '../kinds.mjs';
import { ADAS_NOTE, onceAgainst, DONE_AS_ADA, takeErrors, test } from './fixtures.mjs';

const isRefresh = ({ pathname }) => /\/refresh\/?$/.test(pathname);

/** Gives the status of each refresh of any tab, from now on. */
function watchRefreshes(context) {
  const statuses = [];
  context.on('response', (response) => {
    if (isRefresh(new URL(response.url()))) statuses.push(response.status());
  });
  return statuses;
}

onceAgainst([bearer, identityBearer, simpleJwt], () => {
  test('a token is renewed while a write waits for the user', async ({ ada, server }) => {
    await ada.deactivate();
    await server.endAccessTokens();
    await ada.button('Save').dispatchEvent('click');
    await ada.got(DONE_AS_ADA);
    await expect(ada.prompt).toBeHidden();
    expect(await server.notes()).toEqual([ADAS_NOTE]);
  });
});

onceAgainst([identityBearer, simpleJwt, bearer], () => {
  test('a token is renewed at start-up', async ({ ada, server }) => {
    await server.endAccessTokens();
    await ada.page.reload();
    await ada.shows('note');
    await ada.is('signedIn ada');
  });
});

onceAgainst(
  [simpleJwt, identityBearer],
  () => {
    test('the refused reads of two tabs share one refresh', async ({
      ada,
      newTab,
      server,
      context,
      disturb,
    }) => {
      const second = await newTab();
      await second.page.goto('/app/notes/2');
      await second.shows('note');
      const refreshes = watchRefreshes(context);
      const release = await disturb(isRefresh);
      await server.endAccessTokens();
      for (const tab of [ada, second]) await tab.button('Load').dispatchEvent('click');
      for (const tab of [ada, second]) await tab.settle();
      release();
      for (const tab of [ada, second]) await tab.got(...Array(3).fill(DONE_AS_ADA));
      expect(refreshes).toEqual([200]);
    });
  },
  { load: { times: 3 } },
);

onceAgainst([identityBearer, simpleJwt], () => {
  test('a refused Save is stored once after the refresh', async ({ ada, server, context }) => {
    const refreshes = watchRefreshes(context);
    await server.endAccessTokens();
    await ada.press('Save');
    await ada.got(DONE_AS_ADA);
    expect(await server.notes()).toEqual([ADAS_NOTE]);
    expect(refreshes).toEqual([200]);
  });

  test('an outage of the refresh does not end the session', async ({
    ada,
    server,
    world,
    disturb,
  }) => {
    const mend = await disturb(isRefresh, { status: 503 });
    await server.endAccessTokens();
    await ada.refocus();
    await takeErrors(world, /RS006: the token refresh has failed/);
    await ada.is('signedIn ada');
    await expect(ada.prompt).toBeHidden();
    mend();
    await ada.refocus();
    await ada.press('Save');
    await ada.got(DONE_AS_ADA);
    expect(await server.notes()).toEqual([ADAS_NOTE]);
  });

  test('a slow refresh does not undo a sign-out', async ({ ada, server, disturb }) => {
    const release = await disturb(isRefresh);
    await server.endAccessTokens();
    const refreshing = ada.page.waitForRequest((request) => isRefresh(new URL(request.url())));
    await ada.press('Load');
    await refreshing;
    await ada.press('Sign out');
    await ada.is('signedOut');
    release();
    await ada.outlasts(await refreshing);
    await expect(ada.leaving).toHaveText('resolved');
    await ada.page.reload();
    await ada.is('signedOut');
  });

  test('a wrong password sets off no refresh', async ({ tab, context }) => {
    const refreshes = watchRefreshes(context);
    await tab.page.goto('/app/account');
    await tab.logIn('ada', 'wrong');
    await expect(tab.page.locator('#login-problem')).toHaveText('refused 401');
    await tab.logIn('ada');
    await tab.shows('account');
    expect(refreshes).toEqual([]);
  });
});

onceAgainst(
  [identityBearer],
  () => {
    test('a request outside the api gets no token', async ({ ada }) => {
      const sending = ada.page.waitForRequest('/elsewhere');
      await ada.press('Save');
      expect((await sending).headers()).not.toHaveProperty('authorization');
    });
  },
  { save: { path: '../elsewhere' } },
);

onceAgainst([simpleJwt], () => {
  test('Sign out revokes the refresh token that is then the latest', async ({ ada, server }) => {
    await server.endAccessTokens();
    const refreshed = ada.page.waitForResponse('/api/token/refresh/');
    await ada.press('Load');
    const { refresh } = await (await refreshed).json();
    await ada.got(DONE_AS_ADA);
    await ada.press('Sign out');
    await expect(ada.leaving).toHaveText('resolved');
    const answer = await ada.page.request.post('/api/token/refresh/', { data: { refresh } });
    expect(await answer.json()).toMatchObject({ detail: 'Token is blacklisted' });
  });
});
