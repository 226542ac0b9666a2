import { Injector } from '@angular/core';
import { filter, firstValueFrom, merge, timer } from 'rxjs';
import { SIGN_IN } from '../identity/current-sign-in';
import { SignIn } from '../identity/sign-in';
import { SETTINGS } from '../settings/settings';
import { SecurityState } from './security-state';

/** Resolves once the source is not fetching, or after `timeoutMs`. */
export function whenFetched(injector: Injector): Promise<void> {
  return whenSignIn(injector, ({ isFetching }) => !isFetching);
}

/** Resolves once the source has said whether there is a user, or after `timeoutMs`. */
export function whenKnown(injector: Injector): Promise<void> {
  return whenSignIn(injector, ({ user }) => user !== undefined);
}

async function whenSignIn(injector: Injector, fits: (signIn: SignIn) => boolean): Promise<void> {
  const signIn = injector.get(SIGN_IN);
  const isDone = () => fits(signIn.peek());
  if (isDone()) return;
  const done = injector.get(SecurityState).changes().pipe(filter(isDone));
  await firstValueFrom(merge(done, timer(injector.get(SETTINGS).config.timeoutMs)));
}
