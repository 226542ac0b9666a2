// The development panel, in the demo's development build.
import { readFileSync } from 'node:fs';
import { test as base, expect } from '@playwright/test';
import axe from 'axe-core';
import { serveApp } from '../../../scripts/static-server.mjs';

const test = base.extend({
  async baseURL({}, use) {
    const server = await serveApp('dist/demo-dev/browser');
    await use(server.origin);
    server.close();
  },
});
test.describe.configure({ mode: 'parallel' });

const part = (page, name) => page.getByRole('region', { name, exact: true });
const row = (page, path) =>
  page.getByRole('row').filter({ has: page.getByRole('rowheader', { name: path, exact: true }) });

async function openPanel(page) {
  await page.goto('/orders?page=2');
  await page.getByRole('button', { name: 'Route security' }).focus();
  await page.keyboard.press('Enter');
  await expect(row(page, '/admin/billing')).toContainText('sign in');
  await expect(page.getByText('asking')).toHaveCount(0);
}

test('it copies the table that the audit has committed, and leaves the app alone', async ({
  page,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await openPanel(page);
  await page.getByRole('button', { name: 'Copy as Markdown' }).click();
  expect(await page.evaluate('navigator.clipboard.readText()')).toBe(
    readFileSync('projects/demo/access.md', 'utf8'),
  );
  await expect(part(page, 'Now')).toContainText(
    /signed out.*\/orders\?page=2.*authentication_required/,
  );
  await page
    .getByRole('main')
    .getByRole('button', { name: /^Clerk/ })
    .click();
  await expect(page).toHaveURL('/orders?page=2');
  await expect(row(page, '/orders').getByRole('button').first()).toHaveText('✓ yes');
});

test('it works by keyboard alone', async ({ page }) => {
  await openPanel(page);
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await press('Tab', 'Tab', 'Tab', 'Tab');
  await page.keyboard.type('users');
  await press('Tab');
  await page.keyboard.type('1, 2');
  await press('Enter');
  await expect(page.getByRole('rowheader')).toHaveText([
    '/users/:id as /users/1',
    '/users/:id as /users/2',
  ]);
  await press('Tab', 'Tab', 'ArrowDown', 'ArrowRight', 'ArrowRight', 'Enter');
  await expect(part(page, 'Why')).toContainText(
    /Clerk at \/users\/2: denied \(not_owner\).*allowIf: denied/,
  );
  await press('Escape');
  await expect(page.getByRole('button', { name: 'Route security' })).toBeFocused();
});

test('the page can be scrolled clear of it, and its edge can be moved', async ({ page }) => {
  await page.setViewportSize({ width: 1280, height: 800 });
  await openPanel(page);
  const top = async () => (await part(page, 'Route security').boundingBox()).y;
  await page.evaluate('scrollTo(0, 100000)');
  const app = await page.locator('app-root').boundingBox();
  expect(app.y + app.height).toBeLessThanOrEqual((await top()) + 1);
  expect(await top()).toBeGreaterThan(400);

  await page.getByRole('separator').hover();
  await page.mouse.down();
  await page.mouse.move(640, 200);
  await page.mouse.up();
  expect(await top()).toBe(200);
  await page.getByRole('separator').press('ArrowDown');
  expect(await top()).toBe(240);
  await page.keyboard.press('Escape');
  expect(await page.evaluate('document.documentElement.scrollHeight')).toBe(800);
});

test('it follows the trainee through the terms', async ({ page }) => {
  await openPanel(page);
  await page
    .getByRole('main')
    .getByRole('button', { name: /^Trainee/ })
    .click();
  const cells = row(page, '/orders').getByRole('button');
  await expect(cells.first()).toHaveText('✕ no');
  await cells.first().click();
  await page.getByRole('button', { name: 'Accept' }).click();
  await expect(part(page, 'Why')).toContainText('/orders: granted');
  await expect(cells.last()).toHaveText('✓ yes');
});

for (const [colorScheme, width] of [
  ['light', 1280],
  ['dark', 1280],
  ['dark', 360],
]) {
  test(`it passes axe in ${colorScheme} at ${width} pixels`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 800 });
    await openPanel(page);
    await row(page, '/admin/billing').getByRole('button').nth(2).click();
    await page.evaluate(axe.source);
    const { violations } = await page.evaluate("axe.run('route-security-devtools')");
    expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
  });
}

test("its styles and the app's do not meet", async ({ page }) => {
  await openPanel(page);
  const looks = () =>
    part(page, 'Route security').evaluate((panel) =>
      [panel, ...panel.querySelectorAll('*')].map((one) => {
        const { font, color, letterSpacing, display } =
          one.ownerDocument.defaultView.getComputedStyle(one);
        return [one.tagName, font, color, letterSpacing, display, one.offsetHeight].join();
      }),
    );
  const before = await looks();
  await page.addStyleTag({
    content:
      '* { font: 30px serif !important; color: red !important; letter-spacing: 3px !important } button, table { display: none }',
  });
  expect(await looks()).toEqual(before);
  await expect(page.locator('aside h2')).toHaveCSS('font-size', '30px');
});
