// A story is worth only as much as its browser, and Web Locks have the most rules to get wrong.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { EventLoop } from './browser/event-loop.mjs';
import { Locks } from './browser/locks.mjs';

function setUp() {
  const loop = new EventLoop(() => undefined);
  const locks = new Locks({ loop, record: { say: () => undefined } });
  const log = [];
  /** A page of its own asks for the lock, and keeps it until `release()`. */
  async function request(id, options = {}) {
    const page = { id, window: {} };
    const keep = (lock) => {
      log.push(`${id} ${lock?.mode ?? 'null'}`);
      return new Promise((resolve) => (page.release = resolve));
    };
    locks
      .of(page)
      .request('lock', options, keep)
      .catch(({ name }) => log.push(`${id} ${name}`));
    await loop.pass(0);
    return page;
  }
  const after = async (act) => {
    await loop.run({ window: {} }, act);
    await loop.pass(0);
  };
  return { locks, log, request, after };
}

test('shared locks go together, and none overtakes an exclusive one that waits', async () => {
  const { locks, log, request, after } = setUp();
  const a = await request('a', { mode: 'shared' });
  const b = await request('b', { mode: 'shared' });
  const c = await request('c');
  await request('d', { mode: 'shared' });
  const state = locks.of(a).query();
  await after(a.release);
  assert.deepEqual(log, ['a shared', 'b shared']);
  await after(() => locks.releaseAll(b));
  await after(c.release);
  assert.deepEqual(log, ['a shared', 'b shared', 'c exclusive', 'd shared']);

  const { held, pending } = await state;
  const clients = [held, pending].map((some) => some.map(({ clientId }) => clientId).join());
  assert.deepEqual(clients, ['a,b', 'c,d']);
});

test('a signal ends the wait for a lock, but not its holding', async () => {
  const { log, request, after } = setUp();
  const controller = new AbortController();
  const a = await request('a', { signal: controller.signal });
  await request('b', { signal: controller.signal });
  await request('c');
  await after(() => controller.abort());
  assert.deepEqual(log, ['a exclusive', 'b AbortError']);
  await after(a.release);
  assert.equal(log.at(-1), 'c exclusive');
});

test('ifAvailable does not wait, and steal goes before those who do', async () => {
  const { log, request } = setUp();
  await request('a', { ifAvailable: true });
  await request('b', { ifAvailable: true });
  await request('c');
  await request('d', { steal: true });
  assert.deepEqual(log, ['a exclusive', 'b null', 'a AbortError', 'd exclusive']);
});
