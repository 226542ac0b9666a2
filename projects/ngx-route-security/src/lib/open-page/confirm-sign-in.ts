import { Injector, untracked } from '@angular/core';
import { whenFetched } from '../decision/when-fetched';
import { SIGN_IN } from '../identity/current-sign-in';
import { IDENTITY_SOURCE } from '../identity/sign-in-source';

/** For a sign-in that is in doubt: asks the source anew, and gives whether it names the same user. */
export async function confirmSignIn(injector: Injector): Promise<boolean> {
  const source = injector.get(IDENTITY_SOURCE);
  const signIn = injector.get(SIGN_IN);
  const before = signIn.peek();
  // A resource will not reload while it is loading for new parameters.
  if (before.doubt?.hasOlderFetch && before.hasNewCredentials) await whenFetched(injector);
  untracked(() => source.ask?.());
  if (source.ask && signIn.peek().isFetching) signIn.send({ kind: 'fetching', isAnew: true });
  await (source.whenAnswered?.() ?? whenFetched(injector));
  const { doubt, isFetching } = signIn.peek();
  return !!doubt?.isAnswered && !isFetching;
}
