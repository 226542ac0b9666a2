// Usage: node projects/benchmark/run.mjs [name of a part, or pattern for the names of scenarios]
import { cpus } from 'node:os';
import { chromium } from '@playwright/test';
import { chromiumFlags, findChromium } from '../../scripts/chromium.cjs';
import { ROOT, run } from '../../scripts/run.mjs';
import { serveApp } from '../../scripts/static-server.mjs';

/** Each folder of src/ that has scenarios, with the options of its build. */
const PARTS = { speed: '', panel: '--optimization=false', chunks: '', session: '' };
const [only = ''] = process.argv.slice(2);
const [parts, pattern] = Object.hasOwn(PARTS, only) ? [[only], ''] : [Object.keys(PARTS), only];
// Cross-origin isolation makes performance.now() precise to 5 µs.
const headers = {
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-embedder-policy': 'require-corp',
};

const server = await serveApp(`${ROOT}/dist/benchmark/browser`, { headers });
const browser = await chromium.launch({
  executablePath: await findChromium(),
  args: [...chromiumFlags, '--js-flags=--expose-gc', '--enable-precise-memory-info'],
});
try {
  console.log(`Chromium ${browser.version()}, ${cpus().length} × ${cpus()[0].model}`);
  // A page of its own each time, so that no scenario inherits another's heap.
  const inNewPage = async (script, argument) => {
    const page = await browser.newPage();
    await page.goto(server.origin);
    return page.evaluate(script, argument).finally(() => page.close());
  };
  for (const part of parts) {
    const main = `projects/benchmark/src/${part}/main.ts`;
    run(`ng build benchmark --browser ${main} ${PARTS[part]}`, { quiet: true });
    const names = await inNewPage('Object.keys(scenarios)');
    for (const name of names.filter((one) => new RegExp(pattern).test(one))) {
      console.log(name);
      console.table(await inNewPage((key) => globalThis.scenarios[key](), name));
    }
  }
} finally {
  await browser.close();
  server.close();
}
if (!only) await import('./size.mjs');
