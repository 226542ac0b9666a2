// The proxy refuses the app's own code once the session has ended.
import { expect } from '@playwright/test';
import { apacheOpenId } from '../kinds.mjs';
import { ADAS_NOTE, onceAgainst, takeErrors, test } from './fixtures.mjs';
import { NOTE_URL } from './tab.mjs';

const REPORTS_URL = '/app/reports?year=2026';

onceAgainst([apacheOpenId], () => {
  // The router reports a chunk that fails, whatever the library then does about it.
  test.afterEach(({ world }) => takeErrors(world, /dynamically imported module/));

  test('a lazy link opens after the sign-in', async ({ tab, endSession }) => {
    await tab.openAs('ada');
    await endSession();
    await tab.link('Reports').click();
    await tab.answerPrompt('ada');
    await tab.shows('reports');
    await expect(tab.page).toHaveURL(REPORTS_URL);
    await tab.page.goBack({ waitUntil: 'commit' });
    await expect.poll(() => tab.run('location.href')).toContain(NOTE_URL);
  });

  test('from a public page, it leads through the login', async ({ tab, endSession }) => {
    await tab.openAs('ada');
    await tab.link('Home').click();
    await tab.shows('home');
    await endSession();
    await tab.link('Reports').click();
    await tab.logIn('ada');
    await tab.shows('reports');
    await expect(tab.page).toHaveURL(REPORTS_URL);
  });

  test('canDeactivate can keep the page, and the link still works', async ({ ada, endSession }) => {
    const answers = [];
    let mayLeave = true;
    ada.page.on('dialog', (dialog) => {
      answers.push(mayLeave);
      return mayLeave ? dialog.accept() : dialog.dismiss();
    });
    await endSession();
    await ada.link('Reports').click();
    await expect(ada.prompt).toBeVisible();
    mayLeave = false;
    await ada.answerPrompt('ada');
    await expect.poll(() => answers).toContain(false);
    await ada.settle();
    await expect(ada.note).toHaveValue(ADAS_NOTE.text);
    await expect(ada.page).toHaveURL(NOTE_URL);

    mayLeave = true;
    await ada.link('Reports').click();
    await ada.shows('reports');
    await expect(ada.page).toHaveURL(REPORTS_URL);
  });
});
