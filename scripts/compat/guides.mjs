// Follows the walk-through with each guide, word for word in a new app, and then uses that app.
import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { startCookieServer } from '../../projects/integration/cookie-app/server.mjs';
import { startProvider } from '../oidc-provider.mjs';
import { ROOT } from '../run.mjs';
import { serveApp } from '../static-server.mjs';
import { inBrowser } from './flow.mjs';
import { carryOut, stepsOf } from './guide-steps.mjs';
import * as story from './guide-stories.mjs';
import { startTokenServer } from './token-server.mjs';

const FROM_CACHE = { npm_config_prefer_offline: 'true' };
/** Refusals are logged, and so are a server that is down and a Save that the user gave up on. */
const EXPECTED_ERRORS =
  /status of (401|500|503)|RS006: GET \/api\/me, HTTP 503|^ERROR HttpErrorResponse/;

const sessionStories = (...signingOut) => [
  story.returnsToDeepLink,
  story.asksBeforeLeaving,
  story.savesAfterExpiry,
  story.discardsOnGivingUp,
  ...signingOut,
  story.deniesWithoutRole,
  story.asksServerOnTryingAgain,
];

const GUIDES = {
  cookie: {
    serve: startCookieServer,
    signIn: story.byPassword,
    signInAgain: story.againByPassword,
    stories: sessionStories(story.warnsOfFailedSignOut),
  },
  token: {
    serve: startTokenServer,
    signIn: story.byPassword,
    signInAgain: story.againByPassword,
    stories: sessionStories(
      story.keepsTokenToItsApi,
      story.savesAfterRefresh,
      story.signsOutOtherTabs,
      story.readsPublicDataAfterExpiry,
    ),
  },
  'server-login': {
    serve: startCookieServer,
    signIn: story.byButton,
    signInAgain: story.againInNewTab,
    stories: sessionStories(story.warnsOfFailedSignOut),
  },
  sdk: {
    serve: serveWithProvider,
    signIn: story.byButton,
    stories: [
      story.returnsToDeepLink,
      story.asksBeforeLeaving,
      story.signsOutAtProvider,
      story.deniesWithoutRole,
    ],
  },
};

async function serveWithProvider(folder) {
  const app = await serveApp(folder);
  const { issuer, close } = await startProvider({
    accounts: { ada: { name: 'ada', roles: ['ADMIN'] }, bo: { name: 'bo', roles: [] } },
    redirectUris: [`${app.origin}/`],
    tls: true,
  });
  return { origin: app.origin, issuer, close: () => [app.close(), close()] };
}

/**
 * @param tarball Stands for the path that a reader has to fill in.
 * @param names The guides to follow. Default: all.
 */
export async function followGuides(folder, exec, tarball, names = []) {
  const all = Object.keys(GUIDES);
  for (const name of names) assert.ok(all.includes(name), `The guides are ${all.join(', ')}.`);
  let previous;
  for (const name of all.filter((one) => !names.length || names.includes(one))) {
    const app = join(folder, name);
    exec(`ng new ${name} --defaults --skip-git --skip-install`, folder);
    if (previous) takeOverPackages(previous, app);
    const server = await serveGuide(name, app);
    try {
      buildGuide(name, app, exec, { tarball, issuer: server.issuer });
      await useGuide(name, server);
    } finally {
      server.close();
    }
    console.log(`The guide "${name}" works.`);
    previous = app;
  }
}

/** The apps need the same packages, so this leaves `npm install` little to do. */
function takeOverPackages(from, to) {
  for (const name of ['node_modules', 'package-lock.json']) {
    if (existsSync(join(from, name))) renameSync(join(from, name), join(to, name));
  }
}

/** Starts the server that the guide describes, for the app's build. */
export function serveGuide(name, app) {
  const built = join(app, 'dist', name, 'browser');
  mkdirSync(built, { recursive: true });
  return GUIDES[name].serve(built);
}

/** Carries out the pages' steps in a new app, runs its specs, and builds it. */
export function buildGuide(name, app, exec, { tarball, issuer }) {
  const read = (page) =>
    readFileSync(join(ROOT, `docs/${page}.md`), 'utf8')
      .replace(/git\+file:\S+/, () => `"${tarball}"`)
      .replace('https://id.example.com/', issuer);
  for (const step of stepsOf(read('guides/walk-through'), read(`guides/${name}`))) {
    carryOut(step, app, (command) => exec(command, app, FROM_CACHE));
  }
  exec('ng test --no-watch', app);
  exec('ng build -c development', app);
}

/** Tries the built app in a browser. */
export function useGuide(name, server) {
  return inBrowser(async (page) => {
    for (const tell of GUIDES[name].stories) await tell(page, server, GUIDES[name]);
  }, EXPECTED_ERRORS);
}
