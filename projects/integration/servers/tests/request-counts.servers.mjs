// How often the app asks for the user.
import { expect } from '@playwright/test';
import { djangoRest, gateway } from '../kinds.mjs';
import { onceAgainst, test } from './fixtures.mjs';

const REFUSALS = 20;
const save = { path: 'admin-notes', times: REFUSALS };
const allRefused = Array(REFUSALS).fill('failed 403');

async function questionsDuring(tab, action) {
  await tab.settle();
  const before = tab.questions;
  await action();
  await tab.settle();
  return tab.questions - before;
}

onceAgainst([djangoRest, gateway], () => {
  test('a start-up asks once', async ({ ada }) => {
    const questions = await questionsDuring(ada, async () => {
      await ada.page.reload();
      await ada.shows('note');
    });
    expect(questions).toBe(1);
  });

  test('100 navigations do not ask', async ({ tab }) => {
    await tab.openAs('ada');
    const questions = await questionsDuring(tab, () =>
      tab.page.evaluate(async () => {
        for (let i = 0; i < 100; i++) {
          const name = i % 2 ? 'reports' : 'account';
          document.querySelector(`a[href^="/app/${name}"]`).click();
          while (document.querySelector('h1')?.textContent !== name) {
            await new Promise((resolve) => setTimeout(resolve));
          }
        }
      }),
    );
    expect(questions).toBe(0);
  });

  test('an idle hour does not ask', async ({ tab }) => {
    await tab.page.clock.install();
    await tab.openAs('ada');
    expect(await questionsDuring(tab, () => tab.page.clock.runFor('01:00:00'))).toBe(0);
  });
});

onceAgainst(
  [gateway],
  () => {
    test('refusals that come during a question share one more', async ({ ada, world, disturb }) => {
      const release = await disturb(world.userUrl);
      let refused = 0;
      ada.page.on('response', (response) => response.status() === 403 && refused++);
      const questions = await questionsDuring(ada, async () => {
        await ada.press('Save');
        await expect.poll(() => refused).toBe(REFUSALS);
        await ada.settle();
        release();
        await ada.got(...allRefused);
      });
      expect([1, 2]).toContain(questions);
    });
  },
  { save },
);

onceAgainst(
  [gateway],
  () => {
    test('20 refusals in one task ask once', async ({ ada }) => {
      const questions = await questionsDuring(ada, async () => {
        await ada.asksAfter(() => ada.press('Save'));
        await ada.got(...allRefused);
      });
      expect(questions).toBe(1);
    });
  },
  { save, failuresAtOnce: REFUSALS },
);
