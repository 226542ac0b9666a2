import { firstValueFrom, isObservable, shareReplay } from 'rxjs';
import { StartUpCall } from './auth-sdk';

type Method = (...args: unknown[]) => unknown;

/** SDKs do not say whether they are starting, or that it failed, so their methods are wrapped. */
export function watchStartUp<T extends object>(sdk: T, ...methods: (keyof T)[]): StartUpCall {
  const target = sdk as Record<keyof T, Method>;
  const originals = methods.map((name) => [name, target[name]] as const);
  const restore = () => originals.forEach(([name, original]) => (target[name] = original));

  let isMade = false;
  const result = new Promise((resolve) => {
    for (const [name, original] of originals) {
      let shared: unknown;
      target[name] = (...args) => {
        if (shared) return shared;
        const returned = original.apply(sdk, args);
        shared = isObservable(returned) ? returned.pipe(shareReplay(1)) : returned;
        isMade = true;
        resolve(isObservable(shared) ? firstValueFrom(shared) : shared);
        return shared;
      };
    }
  });
  void result.then(restore, restore);
  return {
    result,
    get isMade() {
      return isMade;
    },
  };
}
