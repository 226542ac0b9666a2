import { expect } from '@playwright/test';
import {
  ALL,
  apacheOpenId,
  aspNet,
  bearer,
  djangoRest,
  djangoViews,
  express,
  identityBearer,
  laravel,
  passportOAuth,
  simpleJwt,
} from '../kinds.mjs';
import { ADAS_NOTE, onceAgainst, DONE_AS_ADA, test } from './fixtures.mjs';
import { NOTE_URL } from './tab.mjs';

/** Gives the documents that are loaded, and the questions that `canDeactivate` asks, from now on. */
function watchInterruptions(context) {
  const seen = [];
  context.on('request', (request) => request.isNavigationRequest() && seen.push(request.url()));
  context.on('dialog', (dialog) => {
    seen.push(dialog.message());
    return dialog.dismiss();
  });
  return seen;
}

async function expectGone(tab) {
  await tab.shows('home');
  await tab.is('signedOut');
  await expect(tab.prompt).toBeHidden();
}

onceAgainst(ALL, () => {
  for (const state of ['live', 'dead']) {
    test(`Sign out with a ${state} session leaves every tab`, async ({
      ada,
      newTab,
      context,
      endSession,
    }) => {
      const second = await newTab();
      await second.page.goto('/app/account');
      await second.shows('account');
      if (state === 'dead') await endSession();
      const interruptions = watchInterruptions(context);

      await second.press('Sign out');
      await expect(second.leaving).toHaveText('resolved');
      await expectGone(second);
      await expectGone(ada);
      expect(interruptions).toEqual([]);

      // The server has forgotten her too, and the next login does not lead back to the note.
      await ada.activate();
      await ada.link('Account').click();
      await ada.logIn('ada');
      await ada.shows('account');
    });
  }
});

onceAgainst([djangoRest, laravel], () => {
  test('giving up in the prompt discards the Save', async ({ ada, server, endSession }) => {
    await endSession();
    await ada.press('Save');
    await ada.press('Give up');
    await ada.got(expect.stringMatching(/^failed 4/));
    await expectGone(ada);
    expect(await server.notes()).toEqual([]);
  });

  test('after a refused sign-out, a focus does not bring the user back', async ({
    ada,
    world,
    disturb,
  }) => {
    const mend = await disturb(world.setup.signOut, { status: 500 });
    await ada.press('Sign out');
    await expect(ada.leaving).toContainText(/^rejected .*RS012/);
    await ada.refocus();
    await ada.settle();
    await ada.settle();
    await expectGone(ada);

    mend();
    await ada.press('Sign out');
    await expect(ada.leaving).toHaveText('resolved');
    expect((await ada.page.request.get(world.userUrl, { maxRedirects: 0 })).ok()).toBe(false);
  });

  test('a lock covers every tab, and one sign-in opens them', async ({ ada, newTab }) => {
    const second = await newTab();
    await second.page.goto('/app/account');
    await second.shows('account');
    await second.press('Lock');
    await expect(ada.prompt).toBeVisible();
    await second.answerPrompt('ada');
    await expect(second.prompt).toBeHidden();
    await expect(ada.prompt).toBeHidden();
    await expect(ada.note).toHaveValue(ADAS_NOTE.text);
  });

  test('a lock that the server refuses stays shut', async ({ ada, world, disturb }) => {
    await disturb(world.setup.signOut, { status: 500 });
    await ada.press('Lock');
    await expect(ada.leaving).toContainText('rejected');
    await ada.asksAfter(() => ada.refocus());
    await expect(ada.prompt).toBeVisible();
  });
});

onceAgainst([djangoRest], () => {
  test('a reload does not undo a sign-out that has no answer yet', async ({ ada, world }) => {
    await ada.page.route(world.setup.signOut, () => undefined, { times: 1 });
    const sent = ada.page.waitForRequest(world.setup.signOut);
    await ada.press('Sign out');
    await sent;
    await expectGone(ada);
    await ada.page.reload();
    const isAlive = async () => (await ada.page.request.get(world.userUrl)).ok();
    await expect.poll(isAlive).toBe(false);
    await expectGone(ada);
  });

  test('a tab that starts during a sign-out does not get the user', async ({
    ada,
    newTab,
    world,
    disturb,
  }) => {
    const release = await disturb(world.setup.signOut);
    await ada.press('Sign out');
    const second = await newTab();
    await second.page.goto('/app/account');
    await second.is('unknown');
    await second.settle();
    expect(second.questions).toBe(0);
    release();
    await expect(second.page).toHaveURL(/\/app\/login/);
    await expect(second.prompt).toBeHidden();
  });

  test('a login in another tab waits for a slow sign-out', async ({
    ada,
    newTab,
    world,
    disturb,
  }) => {
    const second = await newTab();
    await second.page.goto('/app/account');
    await second.shows('account');
    const release = await disturb(world.setup.signOut);
    const posts = [];
    second.page.on(
      'request',
      (request) => request.method() === 'POST' && posts.push(request.url()),
    );
    await ada.activate();
    await ada.press('Sign out');
    await expectGone(second);

    await second.activate();
    await second.link('Account').click();
    await second.logIn('bo');
    await second.settle();
    await second.settle();
    expect(posts).toEqual([]);
    release();
    await second.shows('account');
    await second.is('signedIn bo');
    await ada.is('signedIn bo');
  });
});

onceAgainst(
  [
    djangoRest,
    djangoViews,
    laravel,
    apacheOpenId,
    bearer,
    aspNet,
    express,
    passportOAuth,
    identityBearer,
    simpleJwt,
  ],
  () => {
    test('a lock stays shut until the user has signed in again', async ({ ada, server }) => {
      await ada.press('Lock');
      await expect(ada.leaving).toHaveText('resolved');
      await ada.button('Save').dispatchEvent('click');
      await ada.asksAfter(() => ada.refocus());
      await expect(ada.prompt).toBeVisible();
      expect(await server.notes()).toEqual([]);

      await ada.answerPrompt('ada');
      await ada.got(DONE_AS_ADA);
      await expect(ada.prompt).toBeHidden();
      await expect(ada.page).toHaveURL(NOTE_URL);
      expect(await server.notes()).toEqual([ADAS_NOTE]);
    });
  },
);

onceAgainst(
  [djangoRest, apacheOpenId],
  (kind) => {
    test('with a protected home, Sign out starts no login on the server', async ({
      ada,
      context,
    }) => {
      const interruptions = watchInterruptions(context);
      await ada.press('Sign out');
      await expect(ada.leaving).toHaveText('resolved');
      await expect(ada.page).toHaveURL(
        kind.setup.loginPage ? '/app/denied?reason=signed_out' : /\/app\/login/,
      );
      expect(interruptions).toEqual([]);
    });
  },
  { hasProtectedHome: true },
);
