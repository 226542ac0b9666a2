import { Injector } from '@angular/core';
import { SIGN_IN } from '../identity/current-sign-in';
import { Outage, unknownFor } from '../identity/sign-in';
import { IDENTITY_SOURCE } from '../identity/sign-in-source';
import { EXTERNAL_LOGIN } from './external-login';

/** Set while the user could not be asked for, and must not be treated as a guest who has to sign in. */
export function outageAgainstLogin(injector: Injector): Outage | undefined {
  const outage = unknownFor(injector.get(SIGN_IN).peek());
  // The app's own login page does no harm, where it does not depend on the server that failed.
  const isFutile =
    outage && (injector.get(EXTERNAL_LOGIN, null) ?? injector.get(IDENTITY_SOURCE).isLoginServer);
  return isFutile ? outage : undefined;
}
