import { test as base, expect } from '@playwright/test';
import axe from 'axe-core';
import { startDemoProvider } from '../../../scripts/demo-provider.mjs';
import { serveApp } from '../../../scripts/static-server.mjs';

const test = base.extend({
  // The policy has no 'unsafe-eval', so the expression on the dashboard is shown to need none.
  async baseURL({}, use) {
    const headers = { 'content-security-policy': "script-src 'self'" };
    const server = await serveApp('dist/demo/browser', { headers });
    await use(server.origin);
    server.close();
  },
  async page({ page }, use) {
    const errors = [];
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    page.on('pageerror', (error) => errors.push(error.message));
    await use(page);
    expect(errors).toEqual([]);
  },
});

const heading = (page) => page.getByRole('heading', { level: 1 });
const menu = (page) => page.getByRole('navigation').getByRole('link');
const choose = (page, account) =>
  page.getByRole('button', { name: new RegExp(`^${account}`) }).click();

const button = (page, name) => page.getByRole('button', { name, exact: true });
const agreeToDiscard = (page) => page.on('dialog', (question) => question.accept());
const storedNotes = (page) =>
  page.evaluate(() =>
    Object.entries(globalThis.localStorage)
      .filter(([key]) => key.startsWith('demo-server:note'))
      .flatMap(([, value]) => JSON.parse(value)),
  );

/** Not while a menu's rights are loading, since the app would then notice at once. */
async function expireSession(page) {
  for (const tab of page.context().pages())
    await expect(tab.getByRole('navigation', { name: 'Main' })).toHaveAttribute(
      'aria-busy',
      'false',
    );
  await button(page, 'Expire my session').click();
}

async function signIn(page, account) {
  await page.goto('/login');
  await choose(page, account);
  await expect(page).toHaveURL('/dashboard');
}

test('a deep link comes back whole after a reload on the login page', async ({ page }) => {
  const url = '/orders;view=open?q=a%20%26%20b#row-2';
  await page.goto('/');
  await page.goto(url);
  await expect(page).toHaveURL('/login');
  await page.reload();
  await choose(page, 'Clerk');
  await expect(heading(page)).toHaveText('Orders');
  await expect(page).toHaveURL(url);
  await page.goBack();
  await expect(page).toHaveURL('/');
});

test('Back is not trapped on the login page', async ({ page }) => {
  await page.goto('/');
  await page.getByRole('link', { name: /Administration/ }).click();
  await expect(heading(page)).toHaveText('Sign in');
  await page.goBack();
  await expect(heading(page)).toHaveText('Every door has one rule');
});

test('the admin chunk is requested for admins only, and preloaded for them', async ({ page }) => {
  const chunks = [];
  page.on('request', (request) =>
    chunks.push(...(request.url().match(/admin\.routes|reports(?=-)/) ?? [])),
  );
  await page.goto('/admin');
  await choose(page, 'Manager');
  await expect(heading(page)).toHaveText('Access denied');
  await expect.poll(() => chunks).toEqual(['reports']);
  await page.getByLabel('ADMIN', { exact: true }).check();
  await expect.poll(() => chunks).toEqual(['reports', 'admin.routes']);
  await page.getByRole('button', { name: 'Try again' }).click();
  await expect(heading(page)).toHaveText('Administration');
});

for (const [url, explanation, evaluator] of [
  ['/admin', 'needs a role', 'rolesAllowed'],
  ['/users/2', 'Only its owner', 'allowIf'],
  ['/projects/harbour', 'no member', 'rightsIn'],
  ['/reports', 'paid plan', 'plan'],
  ['/archive', 'closed to everyone', 'denyAll'],
]) {
  test(`the deny page and the panel explain ${url}`, async ({ page }) => {
    await signIn(page, 'Clerk');
    await page.goto(url);
    await expect(page.getByRole('main')).toContainText(explanation);
    await expect(page.locator('li.refused')).toContainText(`by ${evaluator}`);
  });
}

test('roles change the menu, the dashboard and the open page', async ({ page }) => {
  await page.goto('/');
  await expect(menu(page)).toHaveText(['Home']);
  await signIn(page, 'Clerk');
  await expect(menu(page)).toHaveText(['Home', 'Dashboard', 'Orders', 'Profile']);
  await expect(heading(page)).toHaveText('Staff dashboard');

  const admin = page.getByLabel('ADMIN', { exact: true });
  await admin.check();
  await expect(heading(page)).toHaveText('Manager dashboard');
  await menu(page).getByText('Administration').click();
  await expect(heading(page)).toHaveText('Administration');
  await admin.uncheck();
  await expect(heading(page)).toHaveText('Access denied');
  await expect(menu(page)).toHaveText(['Home', 'Dashboard', 'Orders', 'Profile']);

  await menu(page).getByText('Orders').click();
  await expect(page.getByRole('cell', { name: 'Paid' })).toHaveCount(3);
  await page.getByLabel('MANAGER', { exact: true }).check();
  await expect(page.getByRole('button', { name: 'Refund' })).toHaveCount(3);
  await page.getByRole('button', { name: 'Sign out' }).click();
  await expect(heading(page)).toHaveText('Sign in');
});

test('the panel names the rules that a grant has met', async ({ page }) => {
  await signIn(page, 'Administrator');
  await page.goto('/admin');
  const entries = page.getByRole('list', { name: 'Latest decisions' }).getByRole('listitem');
  await expect(entries.last()).toHaveText(/admin\s*granted\s*by rolesAllowed$/);
  await expect(entries.first()).toHaveText(/admin\s*granted\s*by signedIn$/);
});

test('the menu has a group, and follows a rule in lazy children', async ({ page }) => {
  const group = page.getByRole('navigation').getByText('Management');
  await signIn(page, 'Clerk');
  await expect(menu(page)).toHaveCount(4);
  await expect(group).toBeHidden();
  await page.getByLabel('ADMIN', { exact: true }).check();
  await expect(group).toBeVisible();
  await expect(menu(page).last()).toHaveText('Administration');
  await button(page, 'Sign out').click();
  await signIn(page, 'Administrator');
  await expect(menu(page).last()).toHaveText('Billing');
});

test('the terms come between the sign-in and the deep link', async ({ page }) => {
  await page.goto('/orders?page=2');
  await choose(page, 'Trainee');
  await expect(heading(page)).toHaveText('Terms of use');
  await expect(menu(page)).toHaveText(['Home']);
  await page.getByRole('button', { name: 'Accept' }).click();
  await expect(page).toHaveURL('/orders?page=2');
  await expect(menu(page)).toHaveText(['Home', 'Dashboard', 'Orders', 'Profile']);
});

for (const [account, url] of [
  ['Clerk', '/orders?page=2'],
  ['Manager', '/dashboard'],
]) {
  test(`after the clerk's sign-in has expired, the ${account} goes to ${url}`, async ({ page }) => {
    await signIn(page, 'Clerk');
    await page.goto('/orders?page=2');
    agreeToDiscard(page);
    await page.getByRole('button', { name: 'Expire sign-in' }).click();
    await choose(page, account);
    await expect(page).toHaveURL(url);
  });
}

test('a note outlasts the end of the session, and is saved', async ({ page }) => {
  await signIn(page, 'Clerk');
  await page.goto('/orders');
  await page.getByLabel('Note').fill('Fragile');
  await expireSession(page);
  await page.getByRole('button', { name: 'Save' }).click();
  await expect(page.getByRole('dialog')).toBeVisible();
  await page.evaluate(axe.source);
  expect((await page.evaluate("axe.run('dialog')")).violations).toEqual([]);
  await choose(page, 'Clerk');
  await expect(page.getByRole('status')).toHaveText('Saved.');
  await expect(page.getByLabel('Note')).toHaveValue('Fragile');
});

for (const [account, stored] of [
  ['Clerk', [{ by: '1', note: 'Fragile' }]],
  ['Manager', []],
]) {
  test(`the clerk's expired Save is stored ${stored.length ? 'once' : 'for nobody'} if the ${account} signs in`, async ({
    page,
  }) => {
    await signIn(page, 'Clerk');
    await page.goto('/orders');
    await page.getByLabel('Note').fill('Fragile');
    await expireSession(page);
    await page.getByRole('button', { name: 'Save' }).click();
    await expect(page.getByRole('dialog')).toContainText('Sign in as Clerk');
    agreeToDiscard(page);
    await choose(page, account);
    await expect(page.getByRole('dialog')).toBeHidden();
    if (stored.length) await expect(page.getByRole('status')).toHaveText('Saved.');
    else await expect(heading(page)).toHaveText('Manager dashboard');
    expect(await storedNotes(page)).toEqual(stored);
  });
}

test('"Try again" asks the server, and so finds a role that was given meanwhile', async ({
  page,
}) => {
  await signIn(page, 'Clerk');
  await page.goto('/admin');
  await expect(heading(page)).toHaveText('Access denied');
  await page.evaluate((key) => {
    const { localStorage } = globalThis;
    const user = JSON.parse(localStorage.getItem(key));
    localStorage.setItem(key, JSON.stringify({ ...user, roles: ['ADMIN'] }));
  }, 'demo-server:session');
  await page.getByRole('button', { name: 'Try again' }).click();
  await expect(heading(page)).toHaveText('Administration');
});

test('the manager owns one project and views the other, in the menu and in the table', async ({
  page,
}) => {
  const links = page.getByRole('navigation').locator('a[href^="/projects"]');
  const actions = () =>
    page
      .locator('tbody tr')
      .evaluateAll((rows) =>
        rows.map((row) =>
          [row.firstElementChild, ...row.querySelectorAll('button:enabled')]
            .map((one) => one.textContent.trim())
            .join(' '),
        ),
      );
  await signIn(page, 'Manager');
  await expect(links).toHaveText(['Documents', 'Settings', 'Documents']);
  await links.first().click();
  await expect
    .poll(actions)
    .toEqual(['Budget Edit Delete', 'Contract (signed)', 'Site survey Edit Delete']);
  await links.last().click();
  await expect.poll(actions).toEqual(['Cost review Edit', 'Lease (signed)', 'Planting plan']);
  await expect(links.nth(1)).toHaveAttribute('href', '/projects/harbour/settings');
  await page.getByRole('link', { name: 'Document', exact: true }).click();
  await expect.poll(actions).toEqual(['Planting plan', 'Lease (signed)', 'Cost review Edit']);
  // One for each project, and one for each table.
  await expect(page.getByRole('main')).toContainText('so far: 4');
  await page.goto('/projects/orchard/settings');
  await expect(heading(page)).toHaveText('Access denied');
});

test('accepted terms outlast a reload', async ({ page }) => {
  await page.goto('/orders');
  await choose(page, 'Trainee');
  await choose(page, 'Accept');
  await expect(heading(page)).toHaveText('Orders');
  await page.reload();
  await expect(heading(page)).toHaveText('Orders');
});

test('a refund outlasts leaving the page, and a reload', async ({ page }) => {
  const refunded = page.getByRole('row', { name: /Refunded/ });
  await signIn(page, 'Manager');
  await menu(page).getByText('Orders').click();
  await button(page, 'Refund').nth(1).click();
  await expect(refunded).toHaveText(/A-1042/);
  await menu(page).getByText('Home').click();
  await expect(refunded).toHaveCount(0);
  await page.goBack();
  await expect(refunded).toHaveText(/A-1042/);
  await page.reload();
  await expect(refunded).toHaveText(/A-1042/);
});

async function saveAfterExpiry(page, account) {
  await signIn(page, account);
  await page.goto('/orders');
  await page.getByLabel('Note').fill('Fragile');
  await expireSession(page);
  await button(page, 'Save').click();
  await expect(page.getByRole('dialog')).toBeVisible();
}

test('Enter at the prompt signs in the user whose work it is', async ({ page }) => {
  await saveAfterExpiry(page, 'Manager');
  await page.keyboard.press('Enter');
  await expect.poll(() => storedNotes(page)).toEqual([{ by: '2', note: 'Fragile' }]);
});

test('the prompt asks before work is discarded, and takes no for an answer', async ({ page }) => {
  const questions = [];
  page.on('dialog', (question) => (questions.push(question.message()), question.dismiss()));
  await saveAfterExpiry(page, 'Manager');
  await choose(page, 'Clerk');
  await choose(page, 'Discard');
  expect(questions).toEqual([expect.stringMatching(/Clerk/), expect.stringMatching(/Sign out/)]);
  await choose(page, 'Manager');
  await expect.poll(() => storedNotes(page)).toEqual([{ by: '2', note: 'Fragile' }]);
});

test('a Save that waits in each of two tabs stores both notes', async ({ page, context }) => {
  await signIn(page, 'Clerk');
  const tabs = [page, await context.newPage()];
  for (const [at, tab] of tabs.entries()) {
    await tab.goto('/orders');
    await tab.getByLabel('Note').fill(`Tab ${at}`);
    await expect(tab.getByRole('cell', { name: 'Paid' })).toHaveCount(3);
    // A tab sees another's writes a little late. This makes sure of it.
    await tab.evaluate(() => {
      const { prototype } = globalThis.Storage;
      const { getItem } = prototype;
      prototype.getItem = function (key) {
        return key.includes('note') ? null : getItem.call(this, key);
      };
    });
  }
  await expireSession(page);
  for (const tab of tabs) await tab.locator('form').dispatchEvent('submit');
  await choose(page, 'Clerk');
  for (const tab of tabs) await expect(tab.getByRole('status')).toHaveText('Saved.');
  await expect
    .poll(async () => (await storedNotes(page)).map(({ note }) => note).sort())
    .toEqual(['Tab 0', 'Tab 1']);
});

test('a double click stores one note, and "Saved." goes when the text changes', async ({
  page,
}) => {
  await signIn(page, 'Clerk');
  await page.goto('/orders');
  for (const [note, delay] of [
    ['Fast', 0],
    ['Slow', 80],
  ]) {
    await page.getByLabel('Note').fill(note);
    await expect(page.getByRole('status')).toBeEmpty();
    await button(page, 'Save').dblclick({ delay });
    await expect(page.getByRole('status')).toHaveText('Saved.');
  }
  expect((await storedNotes(page)).map(({ note }) => note).sort()).toEqual(['Fast', 'Slow']);
});

test('the server gives no rights to a session that has ended', async ({ page }) => {
  await signIn(page, 'Manager');
  await page.goto('/orders');
  await expect(menu(page).getByText('Settings')).toBeVisible();
  await expireSession(page);
  await page.locator('[href="/projects/harbour"]').click();
  await expect(page.getByRole('dialog')).toContainText('Sign in as Manager');
  await choose(page, 'Manager');
  await expect(button(page, 'Delete')).toHaveCount(2);
});

test('a role that was not stored is not ticked for the next user', async ({ page }) => {
  const box = page.getByLabel('ADMIN', { exact: true });
  await signIn(page, 'Clerk');
  await page.goto('/orders');
  await expect(page.getByRole('cell', { name: 'Paid' })).toHaveCount(3);
  await expireSession(page);
  await box.click();
  agreeToDiscard(page);
  await choose(page, 'Manager');
  await expect(heading(page)).toHaveText('Manager dashboard');
  await expect(box).not.toBeChecked();
});

test('what was said of a document stays in its project', async ({ page }) => {
  await signIn(page, 'Manager');
  await page.goto('/projects/harbour');
  await button(page, 'Delete').first().click();
  await expect(page.getByRole('status')).toHaveText('You may delete Budget.');
  await page.locator('[href="/projects/orchard"]').click();
  await expect(heading(page)).toHaveText('Orchard');
  await expect(page.getByRole('status')).toBeEmpty();
});

test('the deny page forgets the URL of a user who signs out', async ({ page }) => {
  await signIn(page, 'Clerk');
  await page.goto('/users/2');
  await expect(page.getByRole('main')).toContainText('/users/2');
  await button(page, 'Sign out').click();
  await expect(page.getByRole('banner')).toContainText('Sign in');
  await expect(page.getByRole('main')).not.toContainText('/users/2');
});

test('a tab that waits on the login page follows a sign-in in another', async ({
  page,
  context,
}) => {
  await page.goto('/orders?page=2');
  await expect(heading(page)).toHaveText('Sign in');
  await signIn(await context.newPage(), 'Clerk');
  await expect(page).toHaveURL('/orders?page=2');
});

test('"Sign in" comes back to the public page', async ({ page }) => {
  await page.goto('/?from=mail');
  await page.getByRole('banner').getByText('Sign in').click();
  await choose(page, 'Clerk');
  await expect(page).toHaveURL('/?from=mail');
});

test('"Use another account" comes back to the denied page', async ({ page }) => {
  await signIn(page, 'Clerk');
  await page.goto('/admin');
  await page.getByText('Use another account').click();
  await choose(page, 'Administrator');
  await expect(page).toHaveURL('/admin');
});

test('a guest reads ten pages of the public project on one request', async ({ page }) => {
  await page.goto('/');
  await page.getByRole('link', { name: /Commons/ }).click();
  await page.getByRole('link', { name: 'Read the wiki' }).click();
  for (let number = 1; number <= 10; number++) {
    await page.getByRole('link', { name: `${number}`, exact: true }).click();
    await expect(heading(page)).toHaveText(`Commons, page ${number}`);
  }
  await expect(page.getByText('so far')).toHaveText(/so far: 1$/);
});

for (const url of ['/projects/harbour/pages/1', '/projects/commons/settings']) {
  test(`a guest has to sign in for ${url}`, async ({ page }) => {
    await page.goto(url);
    await expect(page.getByRole('main')).toContainText(`You will continue to ${url}`);
  });
}

const PAGES = [
  '/',
  '/login',
  '/archive',
  '/dashboard',
  '/orders',
  '/users/3',
  '/projects/orchard',
  '/projects/commons/pages/1',
  '/reports',
  '/admin',
  '/terms',
  '/x',
];

for (const [device, viewport] of Object.entries({
  desktop: { width: 1280, height: 720 },
  phone: { width: 360, height: 740 },
})) {
  for (const url of PAGES) {
    test(`${url} passes axe and fits a ${device}`, async ({ page }) => {
      await page.setViewportSize(viewport);
      if (url !== '/login') await signIn(page, 'Administrator');
      await page.goto(url);
      await expect(heading(page)).toBeVisible();
      await page.evaluate(axe.source);
      const { violations } = await page.evaluate('axe.run()');
      expect(violations.map(({ id }) => id)).toEqual([]);
      expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(viewport.width);
    });
  }
}

test('the oidc configuration signs in at the provider', async ({ page }) => {
  const app = await serveApp('dist/demo-oidc/browser');
  const provider = await startDemoProvider(app.origin);
  try {
    await page.goto(`${app.origin}/reports?year=2026`);
    await choose(page, 'Manager');
    await expect(heading(page)).toHaveText('Reports');
    await expect(page).toHaveURL(`${app.origin}/reports?year=2026`);
  } finally {
    provider.close();
    app.close();
  }
});
