import { inject, Injectable } from '@angular/core';
import { RouteSecurityContext, RouteSecurityManager } from 'ngx-route-security';
import { read, write } from '../server/records';

const keyOf = (user: RouteSecurityContext) => `terms:${user.getPrincipal()?.id}`;

export function hasAcceptedTerms(user: RouteSecurityContext): boolean {
  return user.getAttribute('acceptedTerms') === true || read(keyOf(user)) === true;
}

/** Stands in for the service that records who has accepted the terms. */
@Injectable({ providedIn: 'root' })
export class Terms {
  private readonly security = inject(RouteSecurityManager);

  accept(): void {
    write(keyOf(this.security.getSecurityContext()), true);
    // The identity is as it was, so the library has to be told.
    this.security.reevaluate();
  }
}
