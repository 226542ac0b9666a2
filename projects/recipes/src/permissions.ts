// A rule's answer as an observable, outside a component. It follows changes while it has a subscriber.
import {
  createEnvironmentInjector,
  EnvironmentInjector,
  inject,
  Injectable,
  runInInjectionContext,
} from '@angular/core';
import { toObservable } from '@angular/core/rxjs-interop';
import { AccessParams, AccessRules, injectAccess } from 'ngx-route-security';
import { defer, distinctUntilChanged, finalize, map, skipWhile } from 'rxjs';

@Injectable({ providedIn: 'root' })
export class Permissions {
  private readonly parent = inject(EnvironmentInjector);

  allows(rules: AccessRules, params?: AccessParams) {
    return defer(() => {
      const injector = createEnvironmentInjector([], this.parent);
      return runInInjectionContext(injector, () => toObservable(injectAccess(rules, params))).pipe(
        // Only the first answer is waited for. While another user's rights load, `granted` is false.
        skipWhile(({ pending }) => pending),
        map(({ granted }) => granted),
        distinctUntilChanged(),
        finalize(() => injector.destroyed || injector.destroy()),
      );
    });
  }
}
