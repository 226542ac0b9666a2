// What the guides promise, tried in a browser. Each story goes on from where the last one ended.
import { expect } from '@playwright/test';

const LINK = '/admin/users?tab=1';
const button = (page, name) => page.getByRole('button', { name, exact: true });
const link = (page, name) => page.getByRole('link', { name, exact: true });
const heading = (page, name) => page.getByRole('heading', { name, exact: true });
const note = (page) => page.getByLabel('Note');
const prompt = (page) => page.getByRole('dialog').filter({ hasText: 'Your session has ended' });

/** For the server's and the provider's login page, which have a button for each user. */
export const byButton = (page, username) => button(page, username).click();

export async function byPassword(place, username, password = 'secret') {
  await place.getByLabel('Username').fill(username);
  await place.getByLabel('Password').fill(password);
  await button(place.locator('form'), 'Sign in').click();
}

export async function againByPassword(page) {
  await expect(prompt(page).getByLabel('Username')).toHaveValue('ada');
  await expect(prompt(page).getByLabel('Password')).toBeFocused();
  const asked = page.waitForEvent('dialog').then((dialog) => dialog.dismiss());
  await Promise.all([asked, byPassword(prompt(page), 'bo')]);
  await byPassword(prompt(page), 'ada', 'wrong');
  await expect(prompt(page).getByRole('alert')).toContainText('Check your username and password');
  await byPassword(prompt(page), 'ada');
}

export async function againInNewTab(page) {
  expect(page.context().pages()).toHaveLength(1);
  const opened = page.context().waitForEvent('page');
  await prompt(page).getByRole('link').click();
  const tab = await opened;
  await byButton(tab, 'ada');
  await expect(button(tab, 'Sign out')).toBeVisible();
  await tab.close();
}

export async function returnsToDeepLink(page, { origin }, { signIn }) {
  await page.goto(origin + LINK);
  await signIn(page, 'ada');
  await expect(page).toHaveURL(origin + LINK);
  await page.reload();
  await expect(page.getByText('users works!')).toBeVisible();
  await expect(page.getByRole('navigation').first()).toHaveText(/Notes.*Administration.*Users/);
  await link(page, 'Notes').click();
  await expect(button(page, 'Delete all')).toBeVisible();
}

export async function asksBeforeLeaving(page) {
  await note(page).fill('first');
  const asked = page.waitForEvent('dialog').then((dialog) => dialog.dismiss());
  await Promise.all([asked, link(page, 'Home').click()]);
  await expect(note(page)).toHaveValue('first');
}

export async function savesAfterExpiry(page, server, { signInAgain }) {
  server.expireSessions();
  await button(page, 'Save').click();
  await expect(prompt(page)).toContainText(/Sign in as ada.*unsaved work is discarded/s);
  await signInAgain(page);
  await expect(page.getByText('Saved', { exact: true })).toBeVisible();
  await expect(prompt(page)).toHaveCount(0);
  expect(server.saved).toEqual(['ada: first']);
}

export async function discardsOnGivingUp(page, server, { signIn }) {
  await note(page).fill('second');
  server.expireSessions();
  await button(page, 'Save').click();
  const asked = page.waitForEvent('dialog').then((dialog) => dialog.accept());
  await Promise.all([asked, button(page, 'Sign out and discard my work').click()]);
  await expect(note(page)).toHaveCount(0);
  await button(page, 'Sign in').click();
  await signIn(page, 'ada');
  await expect(page).toHaveURL(`${server.origin}/`);
  await link(page, 'Notes').click();
  await expect(note(page)).toHaveValue('');
  expect(server.saved).toEqual(['ada: first']);
}

export async function warnsOfFailedSignOut(page) {
  await page.route('**/api/logout', (route) => route.fulfill({ status: 500 }), { times: 1 });
  await button(page, 'Sign out').click();
  await expect(page.getByRole('alert')).toContainText('You may still be signed in');
  await expect(note(page)).toHaveCount(0);
  await button(page, 'Sign out again').click();
  await expect(button(page, 'Sign in')).toBeVisible();
}

export async function keepsTokenToItsApi(page) {
  const sent = page.waitForRequest('**/api-docs');
  await page.evaluate(
    "void ng.getComponent(document.querySelector('app-notes')).http.get('/api-docs', { responseType: 'text' }).subscribe()",
  );
  expect((await sent).headers()).not.toHaveProperty('authorization');
}

export async function savesAfterRefresh(page, server) {
  await note(page).fill('third');
  server.expireAccessTokens();
  await button(page, 'Save').click();
  await expect(page.getByText('Saved', { exact: true })).toBeVisible();
  expect(server.saved).toEqual(['ada: first', 'ada: third']);
}

export async function signsOutOtherTabs(page, server) {
  const tab = await page.context().newPage();
  await tab.goto(server.origin + LINK);
  await button(tab, 'Sign out').click();
  await expect(note(page)).toHaveCount(0);
  await expect.poll(() => server.users.size).toBe(0);
  await tab.close();
}

export async function readsPublicDataAfterExpiry(page, server, { signIn }) {
  await page.goto(`${server.origin}/notes`);
  await signIn(page, 'ada');
  await expect(note(page)).toBeVisible();
  await page.evaluate(
    "void (window.http = ng.getComponent(document.querySelector('app-notes')).http)",
  );
  await link(page, 'Home').click();
  await expect(note(page)).toHaveCount(0);
  server.expireSessions();
  const read = "new Promise((next, error) => http.get('/api/news').subscribe({ next, error }))";
  expect(await page.evaluate(read)).toEqual({ news: 'for all' });
  await expect(button(page, 'Sign in')).toBeVisible();
}

export async function signsOutAtProvider(page, { origin }) {
  await button(page, 'Sign out').click();
  await page.waitForURL(/logout/);
  await button(page, 'Sign out').click();
  await page.waitForURL(`${origin}/`);
}

export async function deniesWithoutRole(page, { origin }, { signIn }) {
  const denied = `${origin}/denied?reason=insufficient_roles`;
  await page.goto(origin + LINK);
  await signIn(page, 'bo');
  await expect(page).toHaveURL(denied);
  await link(page, 'Notes').click();
  await expect(button(page, 'Save')).toBeVisible();
  await expect(button(page, 'Delete all').or(page.getByText('Administration'))).toHaveCount(0);
  await page.goto(origin + LINK);
  await expect(page).toHaveURL(denied);
  await expect(heading(page, 'Access denied')).toBeVisible();
  await expect(page).toHaveTitle('Page not available');
}

export async function asksServerOnTryingAgain(page, { origin }) {
  await page.route('**/api/me', (route) => route.fulfill({ json: { id: 'bo', roles: ['ADMIN'] } }));
  await button(page, 'Try again').click();
  await expect(page).toHaveURL(origin + LINK);

  await page.route('**/api/me', (route) => route.fulfill({ status: 503 }));
  await page.reload();
  await expect(heading(page, 'No connection')).toBeVisible();
}
