// Each choice shrinks towards its first value, so that is the plainest one.
import fc from 'fast-check';
import { USERS } from '../server/server.mjs';

const oneOf = fc.constantFrom;
const line = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((words) => words.join(' '));
const weighted = (...pairs) =>
  fc.oneof(
    { withCrossShrink: true },
    ...pairs.map(([weight, arbitrary]) => ({ weight, arbitrary })),
  );
const perhaps = (step, weight = 1) =>
  weighted([2, fc.constant([])], [weight, step.map((one) => [one])]);

const tab = oneOf(1, 2, 1, 2, 1, 3);
const user = oneOf(...USERS);
const url = oneOf('/work', '/home');
/** On both sides of the time that the server gets for the user, and of `timeoutMs`. */
const delay = oneOf(3000, 300, 60, 9000, 12_000, 35_000);
const trouble = weighted(
  [4, line('slow', delay)],
  [2, line('late', delay)],
  [2, fc.constant('fails')],
  [2, oneOf('offline', 'lost', 'hangs', 'unanswered')],
);
/** From long enough for all to end, down to less than any message takes. */
const pause = oneOf(500, 500, 0, 0, 5, 15, 25, 45, 100, 2000, 5000, 11_000, 40_000);

const alone = (step) => step.map((one) => [one]);
const troubled = (kind, step, weight) =>
  fc.tuple(perhaps(line('next', kind, trouble), weight), step).map((steps) => steps.flat());

/** An idle timer runs out in all tabs at once. */
const idle = perhaps(line(oneOf('next', 'every'), 'logout', oneOf('fails', 'offline')), 2).map(
  (some) => [...some, 'lock 1', 'lock 2'],
);
const saves = tab.map((one) => Array(3).fill(`save ${one}`));

const action = weighted(
  [8, troubled('save', line('save', tab))],
  [3, troubled('read', line('read', tab), 8)],
  [6, troubled('login', line('signIn', tab, user))],
  [5, troubled('logout', line('signOut', tab), 2)],
  [4, troubled('logout', line('lock', tab), 2)],
  [2, idle],
  [2, troubled('save', saves)],
  [3, troubled('user', line('switchTo', tab))],
  [3, alone(fc.constant('expire'))],
  [
    3,
    fc.tuple(line('signInOnServer', user), perhaps(line('switchTo', tab), 4)).map((s) => s.flat()),
  ],
  [2, troubled('user', line('reload', tab))],
  [2, troubled('user', line('open', oneOf(3, 2, 1), url))],
  [1, alone(line('close', tab))],
  [2, alone(line('giveUp', tab))],
  [2, alone(line('work', tab))],
  [1, alone(line('signIn', tab, 'stranger'))],
  [1, alone(fc.constant('expireXsrf'))],
  [2, alone(line('next user', trouble))],
  [2, alone(line('every', oneOf('logout', 'user', 'request'), oneOf('fails', 'offline')))],
  [1, alone(fc.constant('mend'))],
);

const expiry = fc
  .tuple(
    perhaps(line('next refresh', trouble), 2),
    oneOf([], ['save 1'], ['read 1', 'save 2'], ['save 1', 'save 2', 'save 3']),
  )
  .map(([some, requests]) => [...some, 'expireAccess', ...requests]);

const stepsOf = (actions) =>
  fc
    .array(fc.tuple(actions, pause), { minLength: 1, maxLength: 20, size: 'max' })
    .map((all) => all.flatMap(([some, ms]) => (ms ? [...some, `wait ${ms}`] : some)));

export const stories = fc.record(
  {
    steps: stepsOf(action),
    user: oneOf('alice', 'alice', 'alice', 'guest'),
    tabs: oneOf(
      ['/work'],
      ['/home'],
      ['/work', '/work'],
      ['/work', '/home'],
      ['/home', '/work'],
      ['/work', '/work'],
      ['/home', '/home'],
      ['/work', '/work', '/home'],
    ),
    prompt: oneOf(true, false, true),
    signOut: oneOf('url', 'http', 'fetch', 'url'),
    locks: oneOf(true, false, true),
    sideBySide: oneOf(false, true, false),
    newsMs: oneOf(1, 8),
    legsMs: oneOf([10], [10, 30, 5], [40, 5, 5, 20, 70]),
    sessions: oneOf('server', 'cookie'),
    renews: oneOf(false, true),
    xsrf: oneOf(false, true),
  },
  { noNullPrototype: true },
);

export const tokenStories = fc
  .tuple(
    stories,
    stepsOf(weighted([3, action], [1, expiry])),
    oneOf('local', 'memory'),
    oneOf(0, 60, 400),
  )
  .map(([{ user, tabs, prompt, locks, sideBySide, newsMs, legsMs }, steps, tokens, storageMs]) => ({
    ...{ steps, user, tabs, prompt, locks, sideBySide, newsMs, legsMs, tokens, storageMs },
  }));
