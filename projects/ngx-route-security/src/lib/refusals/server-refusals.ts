import { EnvironmentInjector, inject, Injectable } from '@angular/core';
import { APP_ROUTER } from '../app-router';
import { catchFailure } from '../catch-failure';
import { RouteAccessDecision } from '../decision/access-decision';
import { after, isPending } from '../decision/eventually';
import { Locations } from '../denial/locations';
import { ReportedDenials } from '../denial/reported-denials';
import { currentNavigation, outcomeOf } from '../denial/security-navigation';
import { Phase, UserPlace } from '../denial/user-place';
import { injectReporter } from '../environment';
import { missingProvider } from '../errors';
import { SIGN_IN } from '../identity/current-sign-in';
import { send } from '../identity/sign-in-events';
import { whenFetched } from '../identity/when-fetched';
import { RouteSecurityManager } from '../route-security-manager';
import { SETTINGS } from '../settings';
import { RequestOrigins } from './request-origins';

/** A request that has been sent. Its refusal counts only while it is about the present user. */
export interface WatchedRequest {
  /**
   * For a 401: calls `signOut`, and sends a user who is on a page that needs a sign-in, or on the way
   * to one, to the login page.
   */
  unauthorized(signOut: () => unknown): void;
  /**
   * For a 403: leads to the deny page, unless the user has gone to another page meanwhile, or the
   * request was a rule's or the identity source's own.
   */
  forbidden(): void;
}

/**
 * Acts on the 401s and 403s of the app's server. `routeSecurityInterceptor()` is built on it. Use it
 * yourself for requests that do not go through `HttpClient`.
 */
@Injectable({ providedIn: 'root' })
export class ServerRefusals {
  readonly #place = inject(UserPlace, { optional: true }) ?? missingProvider();
  readonly #signIn = inject(SIGN_IN);
  readonly #origins = new RequestOrigins();
  /** Gives all else only on a refusal: the first request may come from an initializer. */
  readonly #injector = inject(EnvironmentInjector);
  readonly #report = injectReporter();

  /** Call it when the request is sent. */
  watchRequest(): WatchedRequest {
    const { stamp } = this.#signIn.peek();
    const url = this.#pageUrl();
    const isOwnAnswer = this.#origins.watch();
    return {
      unauthorized: (signOut) => {
        const act = () => this.#injector.destroyed || this.#unauthorized(stamp, signOut);
        const now = this.#signIn.peek();
        // A fetch of the user that began after this request has the last word, unless it fails.
        if (now.isFetching && stamp < now.stamp)
          whenFetched(this.#injector).then(act).catch(this.#report);
        else act();
      },
      forbidden: () => {
        const now = this.#pageUrl();
        if (url && now && !this.#injector.get(Locations).isSamePage(url, now)) return;
        // Read first, since the error may end a resolver's navigation.
        const place = this.#injector.get(ReportedDenials).whereabouts();
        void after(isOwnAnswer(), (isTheirs) => {
          if (isTheirs || this.#injector.destroyed || stamp < this.#signIn.peek().since) return;
          this.#deny(RouteAccessDecision.deny('access_forbidden'), place);
        });
      },
    };
  }

  #unauthorized(stamp: number, signOut: () => unknown): void {
    const { opening } = this.#place;
    const present = this.#signIn.peek();
    const counts = stamp >= present.since;
    // With nobody signed in, a late 401 still shows that the open page is lost. But a guard that has
    // signed the user out is on its way to a redirect of its own.
    if (present.user === null && !present.isFetching ? opening?.isInAppGuard() : !counts) return;

    const mustLeave = (present.user !== undefined || !!present.userId) && this.#needsSignIn();
    // Read first, in case the app's `signOut` navigates.
    const place = mustLeave && this.#injector.get(ReportedDenials).whereabouts();
    if (counts) this.#signOut(signOut);
    if (place) return this.#deny(RouteAccessDecision.denyAuthentication(), place);
    if (!opening || !present.userId) return;
    // They are on the way to a public page. If that fails, they are still on the open one.
    void this.#leaves().then((hasLeft) => {
      const { userId } = this.#signIn.peek();
      const isReplaced = !!userId && userId !== present.userId;
      if (!hasLeft && !isReplaced && this.#needsSignIn())
        this.#deny(RouteAccessDecision.denyAuthentication());
    });
  }

  /** Whether the navigation under way, or one that takes its place, gets to a page. */
  async #leaves(): Promise<boolean> {
    const router = this.#injector.get(APP_ROUTER);
    while (currentNavigation(router)) if (await outcomeOf(router)) return true;
    return false;
  }

  #signOut(signOut: () => unknown): void {
    send(this.#signIn, { kind: 'refused' });
    // If it fails, the user still has to get to the login page, and the caller its own error.
    catchFailure(signOut, this.#report);
  }

  #needsSignIn(): boolean {
    const place = this.#place;
    const { opening, open } = place;
    const requests =
      opening?.phase === Phase.Matching
        ? opening.asked.flatMap(([request, result]) =>
            isPending(result) || result.decision.granted ? request : [],
          )
        : (opening ?? open)?.grants.map(({ request }) => request);
    return (
      !!requests?.some(({ route }) => place.needsSignIn(route)) &&
      this.#injector.get(SETTINGS).enabled()
    );
  }

  #pageUrl(): string | undefined {
    const { opening, open } = this.#place;
    return (opening ?? open)?.url;
  }

  #deny(
    decision: RouteAccessDecision,
    request = this.#injector.get(ReportedDenials).whereabouts(),
  ): void {
    const security = this.#injector.get(RouteSecurityManager);
    // Asynchronous, so that an override which throws does not take the place of the caller's error.
    (async () => security.onAccessDenied(decision, request))().catch(this.#report);
  }
}
