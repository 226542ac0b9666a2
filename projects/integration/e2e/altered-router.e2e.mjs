// Pages and links stay closed on a router whose private parts are not as the library expects.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { build } from 'esbuild';
import { DIST, ROOT } from '../../../scripts/run.mjs';
import { serveApp } from '../../../scripts/static-server.mjs';
import { ALTERATIONS } from '../altered-router/alterations.mjs';

const INDEX =
  '<!doctype html><base href="/"><meta charset="utf-8"><app-root></app-root><script type="module" src="app.js"></script>';
const CLOSED = [
  ...['eager', 'provided', 'closed', 'guarded', 'lazy', 'deep/er', 'module', 'users/2'].map(
    (parent) => `/${parent}/secret`,
  ),
  '/users/1/secret;id=2',
  '/',
];

async function bundle(edits, folder) {
  const unused = new Set(edits);
  const alter = ({ path }) => ({
    contents: edits.reduce(
      (code, edit) => {
        const altered = code.replace(...edit);
        if (altered !== code) unused.delete(edit);
        return altered;
      },
      readFileSync(path, 'utf8'),
    ),
  });
  const filter = /@angular.router.fesm2022.*\.mjs$/;
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'index.html'), INDEX);
  await build({
    entryPoints: [join(ROOT, 'projects/integration/altered-router/app.mjs')],
    outfile: join(folder, 'app.js'),
    bundle: true,
    format: 'esm',
    logLevel: 'silent',
    tsconfigRaw: {},
    alias: { 'ngx-route-security': join(DIST, 'fesm2022/ngx-route-security.mjs') },
    // The JIT compiler is imported for its side effect.
    ignoreAnnotations: true,
    plugins: [{ name: 'alter', setup: (plugin) => plugin.onLoad({ filter }, alter) }],
  });
  expect([...unused], 'edits that no longer fit the router').toEqual([]);
}

test.describe.configure({ mode: 'parallel' });

for (const { name, edits, isNeeded } of ALTERATIONS) {
  test(`on a router where ${name}`, { tag: '@slow' }, async ({ page }, { outputDir }) => {
    test.slow();
    await bundle(edits, outputDir);
    const server = await serveApp(outputDir);
    const call = (method, url) =>
      page.evaluate(async ([key, value]) => (await window.app)[key](value), [method, url]);
    let reports = 0;

    /** Loads the app at the URL, lets `use` try it, and looks at what was created and reported. */
    async function visit(url, use) {
      await page.goto(server.origin + url);
      await use?.();
      const { created, errors, version } = await page.evaluate('app.then(({ seen }) => seen)');
      expect(
        created.filter((path) => ['secret', 'member', ''].includes(path)),
        url,
      ).toEqual([]);
      const unsupported = errors.filter((message) => message.startsWith('RS011'));
      expect(unsupported.length, url).toBeLessThanOrEqual(1);
      for (const message of unsupported) expect(message).toContain(`Angular ${version} is not`);
      reports += unsupported.length;
      return errors;
    }

    try {
      for (const url of ['/eager/secret', '/global/member', '/closed/secret', '/deep/er/secret']) {
        const errors = await visit(url);
        expect(errors.join(), 'the app is blamed').not.toContain('RS010');
        if (!isNeeded) await expect(page).toHaveURL(`${server.origin}/login`);
      }
      const errors = await visit('/home', async () => {
        await call('signIn');
        for (const url of CLOSED) expect(await call('isGranted', url), url).toBe(false);
      });
      expect(errors.filter((message) => !message.startsWith('RS011'))).toEqual([]);
      for (const url of ['/guarded/secret', '/filled/secret']) await visit(url);
      await visit('/home', async () => {
        await call('signIn');
        await call('open', '/module/open');
        for (const url of CLOSED) await call('open', url);
        for (const url of CLOSED) expect(await call('isGranted', url), url).toBe(false);
        if (isNeeded) return;
        expect(await call('open', '/lazy/open(side:side/open)')).toBe('/lazy/open(side:side/open)');
        expect(await call('isGranted', '/module/open')).toBe(true);
      });
      expect(reports > 0, 'RS011 is reported').toBe(!!isNeeded);
    } finally {
      server.close();
    }
  });
}
