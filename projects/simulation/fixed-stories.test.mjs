// Each story keeps all five promises, and has the outcome in `expected` after its last step.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { isDeepStrictEqual } from 'node:util';
import { storedWrites } from './promises/writes.mjs';
import { play } from './story/play.mjs';
import { printResult } from './story/print.mjs';

const steps = (text) => text.trim().split(/\s*,\s*/);
const times = (count, text) => Array(count).fill(text).join(', ');
const DRAFT = 'alice at /work, draft of alice';
const ASP_NET = { sessions: 'cookie', renews: true };

const outcomesOf =
  (wanted) =>
  ({ record }) =>
    record.calls.filter(({ kind }) => kind === wanted).map(({ outcome }) => outcome);

/** What `expected` may name. */
const OUTCOMES = {
  cookie: ({ record }) => record.cookieUser,
  users: ({ browser }) => browser.pages.map(({ user }) => user),
  shows: ({ browser }) => browser.pages.map(({ shows }) => shows),
  storedAs: (world) => storedWrites(world).map(({ answer }) => answer.user),
  saves: outcomesOf('save'),
  signIns: outcomesOf('signIn'),
  signOuts: outcomesOf('signOut'),
  locks: outcomesOf('lock'),
  logouts: ({ record }) => record.requests.filter(({ kind }) => kind === 'logout').length,
  longestSaveMs: ({ record }) =>
    Math.max(...record.calls.map(({ kind, at, endedAt }) => (kind === 'save' ? endedAt - at : 0))),
};

/** An expected value may be a function, which says whether the outcome is right. */
const STORIES = {
  'a Save outlives the session': {
    steps: steps('expire, save 1, wait 500, signIn 1 alice, wait 500'),
    xsrf: true,
    expected: { shows: [DRAFT], storedAs: ['alice'], saves: ['resolved'] },
  },
  'a sign-out wins over a login that waits for the logout of a lock': {
    steps: steps(`next logout slow 3000, lock 1, wait 100, signIn 1 alice, wait 100, signOut 1,
      wait 9000`),
    expected: { cookie: 'guest', users: ['guest'], signOuts: ['resolved'] },
  },
  'two tabs that lock back off from a logout that fails': {
    tabs: ['/work', '/work'],
    steps: steps('every logout fails, lock 1, lock 2, wait 10000'),
    expected: { locks: ['rejected', 'rejected'], logouts: (count) => count <= 12 },
  },
  "a guest's write is not stored as the user whose lock has failed": {
    prompt: false,
    steps: steps('every logout fails, lock 1, wait 500, save 1, wait 40000'),
    expected: { users: ['guest'], storedAs: [], saves: ['rejected'] },
  },
  "a lock with a slow logout leaves the other tabs' drafts": {
    tabs: ['/work', '/work'],
    steps: steps('next logout slow 3000, lock 1, wait 5000'),
    expected: { shows: [`${DRAFT}, prompt`, `${DRAFT}, prompt`], locks: ['resolved'] },
  },
  "a lock on waking, when the session has run out, leaves the other tabs' drafts": {
    tabs: ['/work', '/work'],
    steps: steps(
      'switchTo 2, wait 500, expire, switchTo 1, next logout slow 60, lock 1, wait 5000',
    ),
    expected: { shows: [`${DRAFT}, prompt`, `${DRAFT}, prompt`] },
  },
  'a slow read does not renew the cookie after a sign-out': {
    ...ASP_NET,
    steps: steps('next read slow 3000, read 1, wait 100, signOut 1, wait 5000, reload 1, wait 500'),
    expected: { cookie: 'guest', users: ['guest'] },
  },
  "another tab's slow read does not renew the cookie after a sign-out": {
    ...ASP_NET,
    tabs: ['/work', '/work'],
    steps: steps('next read slow 3000, read 2, wait 100, signOut 1, wait 5000'),
    expected: { cookie: 'guest', users: ['guest', 'guest'] },
  },
  'a slow request for the user does not renew the cookie after a sign-out': {
    ...ASP_NET,
    steps: steps(`signInOnServer alice, next user slow 3000, switchTo 1, wait 100, signOut 1,
      wait 5000, reload 1, wait 500`),
    expected: { cookie: 'guest', users: ['guest'] },
  },
  "Bob's Save is not stored as Alice because of her slow read": {
    ...ASP_NET,
    steps: steps(`next read slow 3000, read 1, wait 100, signOut 1, wait 500, signIn 1 bob,
      wait 5000, save 1, wait 500`),
    expected: { cookie: 'bob', users: ['bob'], storedAs: ['bob'] },
  },
  'a signOut function whose fetch gets a 403 is no success': {
    signOut: 'fetch',
    steps: steps('every logout refused, signOut 1, wait 15000'),
    expected: { cookie: 'alice', users: ['guest'], signOuts: ['rejected'] },
  },
  'a signOut function that gets a 200 with errors is no success': {
    signOut: 'http',
    steps: steps('every logout ignored, signOut 1, wait 15000'),
    expected: { cookie: 'alice', users: ['guest'], signOuts: ['rejected'] },
  },
  'the first login after a sign-out has an XSRF token': {
    xsrf: true,
    steps: steps('signOut 1, wait 500, signIn 1 bob, wait 500'),
    expected: { users: ['bob'], signIns: ['resolved'] },
  },
  'a login works after the XSRF cookie has run out on the open login page': {
    user: 'guest',
    xsrf: true,
    steps: steps('wait 60000, expireXsrf, wait 60000, signIn 1 bob, wait 500'),
    expected: { users: ['bob'], signIns: ['resolved'] },
  },
  'writes that drain stop when Bob signs in on a page of the server': {
    steps: steps(`lock 1, wait 500, ${times(20, 'save 1')}, every save slow 400, signIn 1 alice,
      wait 300, signInOnServer bob, wait 15000`),
    expected: { storedAs: ['alice'] },
  },
  'a return to the tab does not make a stream of writes fall behind': {
    steps: steps(`every request slow 400, signInOnServer alice, switchTo 1,
      ${times(100, 'save 1, wait 150')}, wait 40000`),
    expected: { storedAs: Array(100).fill('alice'), longestSaveMs: (ms) => ms < 2000 },
  },
  'a login that never answers does not fail the Save once a second one has worked': {
    steps: steps(`expire, save 1, wait 500, next login hangs, signIn 1 alice, wait 5000,
      signIn 1 alice, wait 45000`),
    expected: { shows: [DRAFT], storedAs: ['alice'], saves: ['resolved'] },
  },
  'the user who has signed out may sign in again on a page of the server': {
    steps: steps('signOut 1, wait 500, signInOnServer alice, switchTo 1, wait 500'),
    expected: { cookie: 'alice', users: ['alice'] },
  },
};

for (const [title, { expected, ...story }] of Object.entries(STORIES)) {
  test(title, async () => {
    const names = Object.keys(expected);
    const result = await play(story, (world) => names.map((name) => OUTCOMES[name](world)));
    for (const [index, name] of names.entries()) {
      const [outcome, wanted] = [result.observed?.[index], expected[name]];
      if (typeof wanted === 'function' ? wanted(outcome) : isDeepStrictEqual(outcome, wanted))
        continue;
      const text = `is ${JSON.stringify(outcome)}, not ${JSON.stringify(wanted) ?? wanted}`;
      result.faults.unshift({ promise: name, text });
    }
    if (result.faults.length) assert.fail(printResult(story, result));
  });
}
