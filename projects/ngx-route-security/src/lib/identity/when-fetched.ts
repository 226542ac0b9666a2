import { Injector } from '@angular/core';
import { filter, firstValueFrom, merge, timer } from 'rxjs';
import { SecurityState } from '../decision/security-state';
import { SETTINGS } from '../settings';
import { SIGN_IN } from './current-sign-in';

/** Resolves once the source is not fetching, or after `timeoutMs`. */
export async function whenFetched(injector: Injector): Promise<void> {
  const signIn = injector.get(SIGN_IN);
  const isDone = () => !signIn.peek().isFetching;
  if (isDone()) return;
  const done = injector.get(SecurityState).changes().pipe(filter(isDone));
  await firstValueFrom(merge(done, timer(injector.get(SETTINGS).config.timeoutMs)));
}
