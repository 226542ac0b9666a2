import { chromium, expect } from '@playwright/test';
import { chromiumFlags, findChromium } from '../chromium.cjs';
import { serveApp } from '../static-server.mjs';

/** Opens a deep link, is sent to the login page, reloads, signs in, and expects the given ending. */
export async function denyAndResume(folder, { prefix = '/', link, ending = link, heading }) {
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
    await page.goto(server.origin + prefix + link);
    await expect(page).toHaveURL(`${server.origin}${prefix}login`);
    await page.reload();
    await page.getByRole('button').click();
    await expect(page).toHaveURL(server.origin + prefix + ending);
    await expect(page.getByRole('heading', { name: heading })).toBeVisible();
    expect(errors).toEqual([]);
    console.log(`Deny and resume works: ${prefix}${link} ends on ${prefix}${ending}`);
  } finally {
    await browser.close();
    server.close();
  }
}
