import { expect } from '@playwright/test';
import {
  ALL,
  apacheForm,
  apacheOpenId,
  bearer,
  djangoRest,
  djangoViews,
  express,
  gateway,
  graphql,
  identityCookie,
  laravel,
} from '../kinds.mjs';
import { ADAS_NOTE, against, onceAgainst, DONE_AS_ADA, test } from './fixtures.mjs';
import { NOTE_URL } from './tab.mjs';

onceAgainst(ALL, () => {
  test('a deep link leads through the login to the exact URL', async ({
    tab,
    server,
    world,
    backEnd,
  }) => {
    await tab.openAs('ada');
    await expect(tab.page).toHaveURL(NOTE_URL);

    await tab.note.fill(ADAS_NOTE.text);
    const saving = tab.page.waitForRequest(world.notesUrl);
    await tab.press('Save');
    expect((await saving).resourceType()).toBe(backEnd);
    await tab.got(DONE_AS_ADA);
    expect(await server.notes()).toEqual([ADAS_NOTE]);
  });
});

against(ALL, () => {
  test('an expired Save is stored once after the prompt', async ({ ada, server, endSession }) => {
    await endSession();
    await ada.press('Save');
    await expect(ada.prompt).toContainText('Sign in as ada');
    expect(ada.outcomes).toEqual([]);
    expect(await server.notes()).toEqual([]);

    await ada.answerPrompt('ada');
    await ada.got(DONE_AS_ADA);
    await expect(ada.prompt).toBeHidden();
    await expect(ada.note).toHaveValue(ADAS_NOTE.text);
    await expect(ada.page).toHaveURL(NOTE_URL);
    expect(await server.notes()).toEqual([ADAS_NOTE]);
  });
});

onceAgainst(
  [djangoRest, laravel, gateway],
  () => {
    test('without a prompt, an expired Save leads through the login and back', async ({
      ada,
      server,
      endSession,
    }) => {
      ada.page.on('dialog', (dialog) => dialog.accept());
      await endSession();
      await ada.press('Save');
      await ada.logIn('ada');
      await ada.shows('note');
      await expect(ada.page).toHaveURL(NOTE_URL);
      expect(await server.notes()).toEqual([]);
    });
  },
  { lacksPrompt: true },
);

onceAgainst([djangoViews, gateway], () => {
  test('a guest on a public page is left alone', async ({ tab }) => {
    await tab.page.goto('/app/');
    await tab.is('signedOut');
    await tab.refocus();
    await tab.settle();
    await tab.shows('home');
    await expect(tab.page).toHaveURL('/app/');
  });

  test('a focus finds the ended session, and a read waits', async ({ ada, endSession }) => {
    await endSession();
    await ada.refocus();
    await expect(ada.prompt).toBeVisible();
    const reading = ada.page.waitForRequest(/\/notes$/);
    await ada.button('Load').dispatchEvent('click');
    await (await reading).response();
    await ada.answerPrompt('ada');
    await ada.got(DONE_AS_ADA);
  });
});

onceAgainst([djangoRest, bearer, express, identityCookie, graphql], () => {
  test('a wrong password in the prompt costs nothing', async ({ ada, server, endSession }) => {
    await endSession();
    await ada.press('Save');
    await ada.logIn('ada', 'wrong');
    await expect(ada.prompt).toContainText(/refused (40[01]|.*BAD_USER_INPUT)/);
    await ada.page.keyboard.press('Escape');
    await ada.page.keyboard.press('Escape');
    await ada.logIn('ada');
    await ada.got(DONE_AS_ADA);
    expect(await server.notes()).toEqual([ADAS_NOTE]);
  });
});

against([laravel], () => {
  test('Saves are stored in order after the cookies have run out too', async ({
    ada,
    server,
    context,
    endSession,
  }) => {
    await endSession();
    await context.clearCookies();
    await ada.press('Save');
    await expect(ada.prompt).toBeVisible();
    await ada.note.evaluate((input) => (input.value = 'Later'));
    await ada.button('Save').dispatchEvent('click');
    await ada.answerPrompt('ada');
    await ada.got(DONE_AS_ADA, DONE_AS_ADA);
    expect(await server.notes()).toEqual([ADAS_NOTE, { user: 'ada', text: 'Later' }]);
  });
});

onceAgainst([laravel, apacheForm], () => {
  test('the prompt finds a sign-in that no tab tells of', async ({
    ada,
    newTab,
    server,
    endSession,
  }) => {
    await endSession();
    await ada.press('Save');
    await expect(ada.prompt).toBeVisible();
    await (await newTab()).logInWithoutApp('ada');
    await ada.got(DONE_AS_ADA);
    expect(await server.notes()).toEqual([ADAS_NOTE]);
  });

  test('a guest who turns back at the login is left alone', async ({ tab }) => {
    await tab.page.goto('/app/');
    await tab.link('Account').click();
    await tab.shows('Server login');
    await tab.run('history.back()');
    await expect.poll(() => tab.textOf('h1')).toBe('home');
    await expect.poll(() => tab.textOf('#session')).toContain('signedOut');
  });
});

onceAgainst(
  [laravel, apacheForm],
  () => {
    test('a login that ends on a protected home still leads to the deep link', async ({ tab }) => {
      await tab.openAs('ada');
      await expect(tab.page).toHaveURL(NOTE_URL);
    });
  },
  { hasProtectedHome: true },
);

onceAgainst(
  [apacheOpenId],
  () => {
    test('the open URL itself can be the login page, even with a fragment', async ({
      tab,
      endSession,
    }) => {
      await tab.openAs('ada');
      await endSession();
      await tab.press('Load');
      await tab.logIn('ada');
      await tab.shows('note');
      await expect(tab.page).toHaveURL(NOTE_URL);
    });
  },
  { name: 'anyUrlIsALogin', lacksPrompt: true },
);

onceAgainst(
  [djangoViews],
  () => {
    for (const [usesServerLogin, heading] of [
      [true, 'Server login'],
      [false, 'login'],
    ]) {
      test(`a setting that the app loads chooses the page "${heading}"`, async ({ tab }) => {
        await tab.page.route('/settings.json', (route) =>
          route.fulfill({ json: { usesServerLogin } }),
        );
        await tab.page.goto(NOTE_URL);
        await tab.shows(heading);
        await tab.logIn('ada');
        await tab.shows('note');
        await expect(tab.page).toHaveURL(NOTE_URL);
      });
    }
  },
  { name: 'eitherLogin' },
);
