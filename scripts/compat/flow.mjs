import { chromium, expect } from '@playwright/test';
import { chromiumFlags, findChromium } from '../chromium.cjs';
import { serveApp } from '../static-server.mjs';

/** Opens a deep link, is sent to the login page, reloads, signs in, and expects the given ending. */
export function denyAndResume(folder, { prefix = '/', link, ending = link, heading }) {
  return inBrowser(folder, async (page, origin) => {
    await page.goto(origin + prefix + link);
    await expect(page).toHaveURL(`${origin}${prefix}login`);
    await page.reload();
    await page.getByRole('button').click();
    await expect(page).toHaveURL(origin + prefix + ending);
    await expect(page.getByRole('heading', { name: heading })).toBeVisible();
    console.log(`Deny and resume works: ${prefix}${link} ends on ${prefix}${ending}`);
  });
}

/** For a production build, whose generated login page must let nobody in. */
export function expectNoDemoUser(folder, link) {
  return inBrowser(folder, async (page, origin) => {
    await page.goto(`${origin}/${link}`);
    await expect(page.getByText('Signing in has not been set up')).toBeVisible();
    await expect(page.getByRole('button')).toHaveCount(0);
  });
}

async function inBrowser(folder, use) {
  const server = await serveApp(folder);
  const browser = await chromium.launch({
    executablePath: await findChromium(),
    args: chromiumFlags,
  });
  try {
    const page = await browser.newPage();
    const errors = [];
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    page.on('pageerror', (error) => errors.push(error.message));
    await use(page, server.origin);
    expect(errors).toEqual([]);
  } finally {
    await browser.close();
    server.close();
  }
}
