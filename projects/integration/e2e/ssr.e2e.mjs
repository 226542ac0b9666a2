import { fork } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { test as base, expect } from '@playwright/test';

const DIST = `${process.env.APPS_DIST ?? 'dist'}/ssr-app`;

const test = base.extend({
  guestStatus: [401, { option: true }],
  async baseURL({ guestStatus }, use) {
    // Playwright sets this one, and beside NO_COLOR it has Node 24 write a warning.
    const env = { ...process.env, FORCE_COLOR: undefined, GUEST_STATUS: guestStatus };
    const server = fork(`${DIST}/server/server.mjs`, { silent: true, execArgv: [], env });
    let errors = '';
    server.stderr.on('data', (text) => (errors += text));
    const [port] = await once(server, 'message');
    await use(`http://127.0.0.1:${port}`);
    server.kill();
    expect(errors).toBe('');
  },
  /** The pages that the browser creates. A hydration mismatch is an error in this build. */
  async created({ page }, use) {
    const created = [];
    const problems = [];
    page.on('console', (message) => {
      created.push(...(message.text().match(/(?<=^created ).*/) ?? []));
      if (['error', 'warning'].includes(message.type())) problems.push(message.text());
    });
    page.on('pageerror', (error) => problems.push(error.message));
    await use(created);
    expect(problems).toEqual([]);
  },
});

async function get(url, cookie = '') {
  const response = await fetch(url, { headers: { cookie }, redirect: 'manual' });
  const heading = /<h1>(.*?)<\/h1>/.exec(await response.clone().text())?.[1];
  return {
    status: response.status,
    location: response.headers.get('location'),
    heading,
    html: await response.text(),
  };
}

const setCookies = (context, url, cookies) =>
  context.addCookies(Object.entries(cookies).map(([name, value]) => ({ name, value, url })));

test('a server that knows the user redirects, and the URL survives to after sign-in', async ({
  page,
  context,
  baseURL,
  created,
}) => {
  await setCookies(context, baseURL, { 'server-knows': '1' });
  const url = '/admin;m=1?q=a%20b&r=%2F#top';
  const hydrated = page.waitForEvent('console', (message) => message.text().includes('hydrated'));
  const response = await page.goto(url);
  expect((await response.request().redirectedFrom().response()).status()).toBe(302);
  await hydrated;
  await page.getByRole('button').click();
  await expect(page.getByRole('heading')).toHaveText('admin for admin');
  await expect(page).toHaveURL(url);
  expect(created).toEqual(['login', 'admin']);
});

test('a page that the server rendered for its user is hydrated in place', async ({
  page,
  context,
  baseURL,
  created,
}) => {
  await setCookies(context, baseURL, { 'server-knows': '1', user: 'admin' });
  await page.addInitScript(() => {
    window.removed = [];
    const note = (records) =>
      window.removed.push(
        ...records.flatMap((one) =>
          [...one.removedNodes].filter((node) => node.tagName).map((node) => node.tagName),
        ),
      );
    new MutationObserver(note).observe(document, { childList: true, subtree: true });
  });
  const hydrated = page.waitForEvent('console', (message) => message.text().includes('hydrated'));
  expect(await (await page.goto('/admin')).text()).toContain('Admin link</b>');
  await hydrated;
  await expect(page.getByRole('navigation')).toHaveText('Shell Admin link');
  expect([created, await page.evaluate('removed')]).toEqual([['admin'], []]);
});

test('a server that does not know the user renders public pages only', async ({ baseURL }) => {
  expect((await get(`${baseURL}/open`)).heading).toBe('open for nobody');
  const shell = await get(`${baseURL}/admin`, 'user=admin');
  const prerendered = readFileSync(`${DIST}/browser/prerendered/index.html`, 'utf8');
  expect(shell.status).toBe(200);
  for (const html of [shell.html, prerendered]) {
    expect(html).toContain('Shell');
    expect(html).not.toMatch(/<app-page|Admin link|http-equiv="refresh"/);
  }
});

for (const path of ['admin', 'prerendered']) {
  for (const [user, ending] of [
    ['admin', path],
    ['other', 'denied'],
    ['', 'login'],
  ]) {
    test(`from the shell of /${path}, the browser takes "${user}" straight to ${ending}`, async ({
      page,
      context,
      baseURL,
      created,
    }) => {
      await setCookies(context, baseURL, { user });
      await page.goto(`/${path}`);
      await expect(page.getByRole('heading')).toHaveText(`${ending} for ${user || 'nobody'}`);
      expect(created).toEqual([ending]);
    });
  }
}

for (const guestStatus of [200, 401]) {
  test.describe(`with the README's resource, where the server's own request gets a ${guestStatus}`, () => {
    test.use({ guestStatus });

    for (const path of ['/admin', '/lazy/admin']) {
      test(`${path} is the shell, and the browser asks for itself`, async ({
        page,
        context,
        baseURL,
        created,
      }) => {
        await setCookies(context, baseURL, { resource: '1', user: 'ada' });
        const { status, heading } = await get(baseURL + path, 'resource=1; user=ada');
        expect([status, heading]).toEqual([200, undefined]);
        await page.goto(path);
        await expect(page.getByRole('heading')).toHaveText('admin for ada');
        expect(created).toEqual(['admin']);
      });
    }
  });
}

test('200 requests at once each get their own user and location', async ({ baseURL }) => {
  const kinds = [
    (n) => [`user=admin-${n}`, { status: 200, heading: `admin for admin-${n}` }],
    (n) => [
      `user=other-${n}`,
      {
        status: 302,
        location: `/denied?reason=insufficient_roles&securityReturnUrl=%2Fadmin%3Fn%3D${n}`,
      },
    ],
    (n) => ['', { status: 302, location: `/login?securityReturnUrl=%2Fadmin%3Fn%3D${n}` }],
  ];
  await Promise.all(
    Array.from({ length: 200 }, async (_, n) => {
      const [cookie, expected] = kinds[n % kinds.length](n);
      expect(await get(`${baseURL}/admin?n=${n}`, `server-knows=1; ${cookie}`)).toMatchObject(
        expected,
      );
    }),
  );
});
