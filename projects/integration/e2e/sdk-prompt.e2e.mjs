// An SDK's own pop-up login as the prompt, once its renewal has been refused.
import { expect } from '@playwright/test';
import { test } from './sdk-app.mjs';

test.use({ sdk: 'auth0' });
test.describe.configure({ mode: 'parallel' });

for (const [account, pages] of [
  ['Admin', ['orders']],
  ['Member', ['orders', 'home']],
]) {
  test(`after a pop-up login as ${account}, the pages were ${pages}`, async ({
    context,
    page,
    app,
  }) => {
    await app.setUp({ prompts: true });
    app.provider.settings.tokenSeconds = 4;
    await app.signIn('Admin', 'orders');
    const loads = app.watchLoads();
    const opened = page.waitForEvent('popup');
    Object.assign(app.provider.settings, { refusesRefresh: true, tokenSeconds: 3600 });
    await context.clearCookies();
    await page.getByLabel('Draft').fill('unsaved');

    const popup = await opened;
    await popup.getByRole('button', { name: account }).click();
    await expect.poll(() => popup.isClosed()).toBe(true);
    await expect(app.heading).toHaveText(pages.at(-1));
    if (account === 'Admin') {
      await page.waitForTimeout(1000);
      await expect(page.getByLabel('Draft')).toHaveValue('unsaved');
    }
    expect([app.created, loads, app.errors]).toEqual([pages, [], []]);
    await expect(async () => {
      await page.getByRole('link').click();
      await expect(app.heading).toHaveText(account === 'Admin' ? 'admin' : 'denied', {
        timeout: 500,
      });
    }).toPass();
  });
}
