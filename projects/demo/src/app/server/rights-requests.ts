import { inject, Injectable, linkedSignal } from '@angular/core';
import { RouteSecurityContext } from 'ngx-route-security';

/** The URLs that were asked for the present user's rights, which the projects' pages count. */
@Injectable({ providedIn: 'root' })
export class RightsRequests {
  private readonly user = inject(RouteSecurityContext);
  readonly urls = linkedSignal<string | undefined, string[]>({
    source: () => this.user.getPrincipal()?.id,
    computation: (id, before) => (before && before.source === id ? before.value : []),
  });
}
