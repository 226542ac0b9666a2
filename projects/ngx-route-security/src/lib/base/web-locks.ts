/** What one tab has written to `localStorage` takes a moment to show in the others. */
export const STORAGE_LAG_MS = 750;

/** What is needed of `navigator.locks`. */
export interface TabLocks {
  request(name: string, options: LockOptions, hold: () => Promise<unknown>): Promise<unknown>;
  query(): Promise<LockManagerSnapshot>;
}

/** A Web Lock that has been asked for. */
export interface RequestedLock {
  /** Gives `false` in a sandboxed frame, which is refused all locks. */
  readonly granted: Promise<boolean>;
  /** Resolves once the other tabs can see that it is free. */
  readonly released: Promise<void>;
  /** Gives it back, or stops waiting for it. */
  release(): void;
}

const fullName = (name: string) => `ngx-route-security:${name}`;

export function requestLock(
  locks: TabLocks,
  name: string,
  mode: LockMode = 'exclusive',
): RequestedLock {
  const unwanted = new AbortController();
  const { signal } = unwanted;
  const held = new Promise((release) => signal.addEventListener('abort', release));
  let grant!: (isGranted: boolean) => void;
  const granted = new Promise<boolean>((resolve) => (grant = resolve));
  const request = locks.request(fullName(name), { mode, signal }, () => (grant(true), held));
  const released = Promise.allSettled([request]).then(() => grant(false));
  return { granted, released, release: () => unwanted.abort() };
}

/** Who holds that lock, and who waits for it. Unlike a request, it keeps no page out of the back/forward cache. */
export async function claimsOn(locks: TabLocks, name: string): Promise<LockInfo[]> {
  const { held = [], pending = [] } = (await locks.query().catch(() => undefined)) ?? {};
  return [...held, ...pending].filter((lock) => lock.name === fullName(name));
}
