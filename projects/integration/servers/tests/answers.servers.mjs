// Answers that look like an ended session and are none, and the reverse.
import { expect } from '@playwright/test';
import {
  apacheForm,
  aspNet,
  aspNetPages,
  bearer,
  djangoRest,
  djangoViews,
  gateway,
  laravel,
} from '../kinds.mjs';
import { ADAS_NOTE, against, onceAgainst, DONE_AS_ADA, test } from './fixtures.mjs';

for (const method of ['POST', 'PUT']) {
  against(
    [djangoViews, apacheForm, gateway],
    () => {
      test(`a ${method} for text is not given the login page`, async ({
        ada,
        server,
        endSession,
      }) => {
        await endSession();
        await ada.press('Save');
        await expect(ada.prompt).toBeVisible();
        expect(ada.outcomes).toEqual([]);
        await ada.answerPrompt('ada');
        await ada.got(DONE_AS_ADA);
        expect(await server.notes()).toEqual([ADAS_NOTE]);
      });
    },
    { save: { method, responseType: 'text' } },
  );
}

function refusalReachesCaller(title, outcome) {
  test(title, async ({ ada, server, world }) => {
    const sent = [];
    const path = world.setup.api + world.setup.save.path;
    ada.page.on('request', (request) => request.url().endsWith(path) && sent.push(request));
    await ada.press('Save');
    await ada.got(outcome);
    await ada.settle();
    await expect(ada.prompt).toBeHidden();
    await expect(ada.note).toHaveValue(ADAS_NOTE.text);
    expect(sent.filter((request) => !request.redirectedFrom())).toHaveLength(1);
    expect(await server.notes()).toEqual([]);
  });
}

against(
  [djangoViews],
  () => refusalReachesCaller("@permission_required's redirect is a 403", 'failed 403'),
  { save: { path: 'admin-notes', responseType: 'text' } },
);

onceAgainst(
  [djangoRest, laravel, gateway, aspNet, aspNetPages],
  () => refusalReachesCaller('a true 403 goes to its caller', 'failed 403'),
  { save: { path: 'admin-notes' } },
);

against(
  [apacheForm],
  () => refusalReachesCaller('an API that always answers 401 starts no sign-in', 'failed 401'),
  { save: { path: 'always-401' } },
);

for (const [what, to, responseType, outcome] of [
  ['JSON', '/api/notes', undefined, DONE_AS_ADA],
  ['a page', '/api/receipt', 'text', 'done <!doctype html><p>Receipt'],
]) {
  against(
    [djangoViews, apacheForm],
    () => {
      test(`an ordinary redirect to ${what} works`, async ({ ada, server }) => {
        await ada.press('Save');
        await ada.got(outcome);
        await expect(ada.prompt).toBeHidden();
        expect(await server.notes()).toEqual([ADAS_NOTE]);
      });
    },
    { save: { path: `moved?to=${to}`, responseType } },
  );
}

onceAgainst([djangoRest, laravel, bearer], () => {
  test('changed rights apply at the next focus', async ({ tab, server }) => {
    await tab.openAs('ada');
    await tab.note.fill('Kept');
    await expect(tab.link('Admin')).toBeHidden();
    await server.setAdmins(['ada']);
    await tab.refocus();
    await expect(tab.link('Admin')).toBeVisible();
    await expect(tab.note).toHaveValue('Kept');

    tab.page.once('dialog', (dialog) => dialog.accept());
    await tab.link('Admin').click();
    await tab.shows('admin');
    await server.setAdmins([]);
    await tab.refocus();
    await tab.shows('denied');
    await tab.is('signedIn ada');
  });
});
