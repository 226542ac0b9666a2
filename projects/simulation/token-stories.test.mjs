// Each story keeps all five promises with either storage, and has this outcome after its last step.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { storedWrites } from './promises/writes.mjs';
import { play } from './story/play.mjs';
import { printResult } from './story/print.mjs';

const STORIES = {
  "a sign-out ends another tab's login that had the turn before it": {
    steps: 'signOut 1, signIn 2 bob, signOut 1, wait 2000',
    newsMs: 8,
    expected: { users: ['guest', 'guest'], storedAs: [] },
  },
  'two tabs refresh without spending a token twice, although the storage lags': {
    steps: 'expireAccess, save 1, save 2, wait 3000',
    storageMs: 400,
    expected: { users: ['alice', 'alice'], storedAs: ['alice', 'alice'] },
  },
  'a Save outlives a refresh that fails': {
    steps: 'next refresh fails, expireAccess, save 1, wait 5000',
    expected: { users: ['alice', 'alice'], storedAs: ['alice'] },
  },
  "a slow refresh does not undo another tab's sign-out": {
    steps:
      'next refresh slow 3000, expireAccess, read 1, wait 500, signOut 2, wait 5000, reload 1, wait 500',
    expected: { users: ['guest', 'guest'], storedAs: [] },
  },
  'a refresh that hangs does not end a later sign-in': {
    steps:
      'next refresh hangs, expireAccess, read 1, wait 500, lock 1, wait 500, signIn 2 alice, wait 15000, save 1, wait 2000',
    storageMs: 60,
    expected: { users: ['alice', 'alice'], storedAs: ['alice'] },
  },
  "a comment is not stored as a guest's while another tab's lock is on its way": {
    steps: 'lock 2, save 1, wait 500',
    tabs: ['/home', '/work'],
    expected: { users: ['guest', 'alice'], storedAs: ['alice'] },
  },
};

const observe = (world) => ({
  users: world.browser.pages.map(({ user }) => user),
  storedAs: storedWrites(world).map(({ answer }) => answer.user),
});

for (const tokens of ['local', 'memory']) {
  for (const [title, { steps, expected, ...setup }] of Object.entries(STORIES)) {
    test(`${title}, with '${tokens}'`, async () => {
      const story = { tabs: ['/work', '/work'], ...setup, tokens, steps: steps.split(', ') };
      const result = await play(story, observe);
      assert.ok(!result.faults.length, printResult(story, result));
      assert.deepEqual(result.observed, expected);
    });
  }
}
