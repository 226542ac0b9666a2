/** What one tab has written to `localStorage` takes a moment to show in the others. */
const STORAGE_LAG_MS = 750;

/** Runs the task while no other tab of this origin runs one of that name, if there are Web Locks. */
export function inTurn<T>(name: string, task: () => Promise<T>): Promise<T> {
  const { locks } = navigator as Partial<Navigator>;
  if (!locks) return task();
  return new Promise((resolve) => {
    locks
      .request(`ngx-route-security:${name}`, async () => {
        const result = task();
        resolve(result);
        await Promise.allSettled([result]);
        await new Promise((done) => setTimeout(done, STORAGE_LAG_MS));
      })
      // A sandboxed frame is refused all locks, and shares no storage either.
      .catch(() => resolve(task()));
  });
}

/**
 * Wraps an SDK's method that spends a refresh token, whoever calls it. Calls in one tab share the
 * one that is under way, and tabs take turns.
 */
export function takeTurns<T extends object>(sdk: T, method: keyof T & string): void {
  const target = sdk as Record<typeof method, (...args: unknown[]) => unknown>;
  const original = target[method];
  let running: Promise<unknown> | undefined;
  target[method] = (...args) =>
    (running ??= inTurn(method, async () => await original.apply(sdk, args)).finally(
      () => (running = undefined),
    ));
}
