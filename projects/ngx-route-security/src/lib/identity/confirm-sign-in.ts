import { Injector, untracked } from '@angular/core';
import { SIGN_IN } from './current-sign-in';
import { IDENTITY_SOURCE } from './sign-in-source';
import { whenFetched } from './when-fetched';

/** For a sign-in that is in doubt: asks the source anew, and gives whether it names the same user. */
export async function confirmSignIn(injector: Injector): Promise<boolean> {
  untracked(() => injector.get(IDENTITY_SOURCE).ask?.());
  await whenFetched(injector);
  const { doubt, isFetching } = injector.get(SIGN_IN).peek();
  return !!doubt?.isAnswered && !isFetching;
}
