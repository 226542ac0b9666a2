import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { test as base, expect } from '@playwright/test';
import { DEVELOPMENT_APP } from '../program.mjs';
import { Tab } from './tab.mjs';

export const test = base.extend({
  kind: [undefined, { option: true }],
  backEnd: ['xhr', { option: true }],
  /** What a test adds to the app's set-up for that server. */
  options: [{}, { option: true }],

  /** Each worker starts a server when it first needs it, and keeps it. */
  running: [
    async ({}, use) => {
      const running = new Map();
      await use(running);
      await Promise.all([...running.values()].map((server) => server.close()));
    },
    { scope: 'worker' },
  ],

  async server({ running, kind }, use) {
    if (!running.has(kind.start)) running.set(kind.start, await kind.start());
    const server = running.get(kind.start);
    await server.forgetNotes();
    await server.setAdmins([]);
    await use(server);
  },

  baseURL: ({ server }, use) => use(server.origin),

  /** Fails a test in which the app reports an error that is not taken, or opens a window. */
  async world({ context, server, kind, backEnd, options }, use) {
    const { origin, apiOrigin = '' } = server;
    const setup = { api: `${apiOrigin}/api/`, ...kind.setup, backEnd, ...options };
    const userUrl = new URL(setup.user ?? `${setup.api}me`, origin).href;
    const notesUrl = new URL(setup.notes ?? `${setup.api}notes`, origin).href;
    const world = { setup, userUrl, notesUrl, tabs: [], errors: [], warnings: [] };
    const globals = { setup, API_ORIGIN: apiOrigin };
    await context.addInitScript((given) => Object.assign(window, given), globals);
    if (setup.isDevelopment) await useDevelopmentBuild(context);
    let pages = 0;
    context.on('page', () => pages++);
    context.on('weberror', (error) => world.errors.push(String(error.error())));
    context.on('console', (message) => {
      if (/^ERROR|RS0\d\d/.test(message.text())) world.errors.push(message.text());
      else if (message.type() === 'warning') world.warnings.push(message.text());
    });
    await use(world);
    expect(world.errors).toEqual([]);
    expect(pages, 'windows that a user opened').toBe(world.tabs.length);
  },

  /** Opens a tab, which takes the focus. */
  newTab: ({ context, world }, use) => use(async () => Tab.of(await context.newPage(), world)),

  tab: async ({ newTab }, use) => use(await newTab()),

  /** The tab of ada, who has signed in and typed a note. */
  async ada({ tab }, use) {
    await tab.openAs('ada');
    await tab.note.fill(ADAS_NOTE.text);
    await use(tab);
  },

  /** Ends the session without a word to the app. */
  endSession: ({ server, context, world }, use) =>
    use(async () => {
      // Laravel would write the session back at the end of a request that is under way.
      for (const tab of world.tabs) if (!tab.page.isClosed()) await tab.settle();
      await server.endSessions(context);
    }),

  /** Holds the requests to a URL, loses them or gives them a status, until the result is called. */
  disturb: ({ context }, use) =>
    use(async (url, { status, isLost, in: scope = context } = {}) => {
      let end;
      let isOver = false;
      const ending = new Promise((resolve) => (end = resolve));
      await scope.route(url, (route) => {
        if (isLost && !isOver) return route.abort();
        if (status && !isOver) return route.fulfill({ status });
        return ending.then(() => route.fallback());
      });
      return () => end((isOver = true));
    }),
});

function useDevelopmentBuild(context) {
  return context.route('/app/*.js', (route) => {
    const path = join(DEVELOPMENT_APP, basename(route.request().url()));
    return existsSync(path) ? route.fulfill({ path }) : route.fallback();
  });
}

export const ADAS_NOTE = { user: 'ada', text: 'Only for ada: <é> & "more"' };
export const DONE_AS_ADA = expect.stringMatching(/^done {"owner": ?"ada"}$/);

/** Expects that the app has reported such an error, and takes all like it off the list. */
export async function takeErrors({ errors }, pattern) {
  await expect.poll(() => errors).toContainEqual(expect.stringMatching(pattern));
  errors.splice(0, Infinity, ...errors.filter((error) => !pattern.test(error)));
}

const BACK_ENDS = ['xhr', 'fetch'];

/** Declares the tests for each of those servers, on each back end of `HttpClient`. */
export function against(kinds, declare, options = {}) {
  for (const kind of kinds) {
    for (const backEnd of BACK_ENDS) describe({ kind, backEnd, options }, declare);
  }
}

/** For what does not depend on the back end: the servers take turns with them. */
export function onceAgainst(kinds, declare, options = {}) {
  kinds.forEach((kind, i) => describe({ kind, backEnd: BACK_ENDS[i % 2], options }, declare));
}

function describe(fixtures, declare) {
  test.describe(`${fixtures.kind.name}, ${fixtures.backEnd}`, () => {
    test.use(fixtures);
    declare(fixtures.kind);
  });
}
