import { requestLock, STORAGE_LAG_MS } from '../base/web-locks';

/** Runs the task while no other tab of this origin runs one of that name, if there are Web Locks. */
export function inTurn<T>(name: string, task: () => Promise<T>): Promise<T> {
  const { locks } = navigator as Partial<Navigator>;
  if (!locks) return task();
  const lock = requestLock(locks, name);
  const result = lock.granted.then(task);
  void Promise.allSettled([result]).then(() => setTimeout(() => lock.release(), STORAGE_LAG_MS));
  return result;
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
