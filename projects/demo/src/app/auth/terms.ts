import { inject, Injectable, signal } from '@angular/core';
import { RouteSecurityContext } from 'ngx-route-security';

/** Stands in for the service that records who has accepted the terms. */
@Injectable({ providedIn: 'root' })
export class Terms {
  private readonly user = inject(RouteSecurityContext);
  private readonly acceptedBy = signal<string | undefined>(undefined);

  areAccepted(): boolean {
    const { user } = this;
    return (
      user.getAttribute('acceptedTerms') === true || this.acceptedBy() === user.getPrincipal()?.id
    );
  }

  accept(): void {
    this.acceptedBy.set(this.user.getPrincipal()?.id);
  }
}
