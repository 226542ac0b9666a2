import { Injector } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { Params, Route, Routes, UrlTree } from '@angular/router';
import {
  AccessRequest,
  AccessRules,
  Identity,
  IdentityStore,
  RouteAccess,
  RouteSecurityManager,
  ɵAPP_ROUTER,
} from 'ngx-route-security';
import { Actor } from 'ngx-route-security/internal';

/** Asks as a user by signing them in, so that the app's own services see them too. */
export class StoreActor implements Actor {
  private readonly security = TestBed.inject(RouteSecurityManager);
  private readonly store = TestBed.inject(IdentityStore);

  /** @param reported Where the errors of the routes' injectors arrive. */
  constructor(
    private readonly name: string,
    private readonly user: Identity | null,
    private readonly reported: Error[],
  ) {}

  async evaluate(route: Route, injector: Injector, url: string, params: Params) {
    this.signIn();
    // As whole as a navigation's, because the app's manager may read any part of it.
    const request: AccessRequest = {
      route,
      rules: (route.data && 'security' in route.data ? route.data['security'] : {}) as AccessRules,
      url,
      params,
      queryParams: {},
      fragment: null,
      context: this.security.getSecurityContext(),
      signal: new AbortController().signal,
    };
    const decision = await this.security.evaluate(request, injector);
    return { decision, answers: [], errors: this.reported.splice(0).map(({ message }) => message) };
  }

  async check(routes: Routes, url: string | UrlTree) {
    const router = TestBed.inject(ɵAPP_ROUTER);
    const { config, navigated } = router;
    this.signIn();
    router.resetConfig(routes);
    try {
      return await TestBed.inject(RouteAccess).check(url, { load: true });
    } finally {
      Object.assign(router, { config, navigated });
    }
  }

  private signIn(): void {
    const { user } = this;
    if (user) this.store.signIn(user);
    else this.store.signOut();
    const principal = this.security.getSecurityContext().getPrincipal();
    // A user whose id is a number is copied.
    const isCopy = typeof user?.id === 'number' && principal?.id === String(user.id);
    if (principal !== user && !isCopy) {
      throw new Error(
        `auditRoutes() cannot act as "${this.name}". Give TestBed provideRouteSecurityTesting(), ` +
          'and each user an id, or null for a guest.',
      );
    }
  }
}
