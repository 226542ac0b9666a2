import { inject, Injectable, Injector, Signal, untracked } from '@angular/core';
import { Route, UrlTree } from '@angular/router';
import { map, Observable, Subscription } from 'rxjs';
import { APP_ROUTER } from '../base/app-router';
import { missingProvider } from '../base/errors';
import { isPending } from '../base/eventually';
import { RouteAccessDecision } from '../decision/access-decision';
import { AccessRequest, withRules } from '../decision/access-rules';
import { UNLISTED_EVALUATORS } from '../decision/built-in-evaluators';
import { Decider } from '../decision/decider';
import { AccessDecisionEvent, DecisionLog, eventOf } from '../decision/decision-log';
import { EVALUATION, Evaluation, EvaluationCarrier } from '../decision/evaluation';
import { RouteSecurityEvaluator } from '../decision/evaluator';
import { EvaluatorRegistry } from '../decision/evaluator-registry';
import { RouteRequest } from '../decision/route-request';
import { SecurityState } from '../decision/security-state';
import { Supervisor } from '../decision/supervisor';
import { usesExternalLogin } from '../denial/external-login';
import { RememberedLocation } from '../denial/remembered-location';
import { ReportedDenials } from '../denial/reported-denials';
import { Resumption } from '../denial/resumption';
import { SignInRequests } from '../denial/sign-in-requests';
import { RouteSecurityContext } from '../identity/route-security-context';
import { CheckedRoutes } from '../matching/checked-routes';
import { UserPlace } from '../place/user-place';
import { ResolvedSecurityConfiguration } from '../settings/configuration';
import { AccessDenial } from '../settings/security-location';
import { SETTINGS } from '../settings/settings';

/** An access request as the app gives it. What is left out comes from the route, or is empty. */
export type AccessQuery = Partial<AccessRequest>;

/**
 * Makes every decision, and acts on every denial. Provide a subclass in its place to change either.
 *
 * ```ts
 * // On the login page, once the user is signed in:
 * inject(RouteSecurityManager).resumeNavigation('/home');
 * ```
 */
@Injectable({ providedIn: 'root' })
export class RouteSecurityManager {
  readonly #decider = inject(Decider, { optional: true }) ?? missingProvider();
  readonly #registry = inject(EvaluatorRegistry);
  readonly #log = inject(DecisionLog);
  /** Gives whatever needs the router, so that an initializer may inject this before it exists. */
  readonly #injector = inject(Injector);

  /** The latest denial that decided a navigation, for the deny page. */
  readonly lastDenial: Signal<AccessDenial | null> = this.#log.lastDenial.asReadonly();

  /** Each decision made for a navigation, and each that takes the user off a page. */
  readonly decisions: Observable<AccessDecisionEvent> = this.#log.published.pipe(map(eventOf));

  /**
   * Runs the chain for one route, and does nothing about the result. Navigations, the open page,
   * links, preloading and the audit all ask here. The answer is a promise only if it has to wait.
   * Aborting the request's signal denies with `evaluation_aborted`.
   *
   * @param injector The injection context of the evaluators. Default: the application's.
   */
  evaluate(
    request: AccessQuery,
    injector?: Injector,
  ): RouteAccessDecision | Promise<RouteAccessDecision> {
    const running = (request as EvaluationCarrier)[EVALUATION];
    const complete = this.#complete(request, injector, running?.request);
    if (running) return this.#decider.decide(complete, running);

    const { signal } = request;
    const aborted = RouteAccessDecision.deny('evaluation_aborted');
    if (signal?.aborted) return aborted;
    const scope = new Subscription();
    const evaluation = new Evaluation(complete, { scope });
    const result = this.#injector
      .get(Supervisor)
      .run(evaluation, () => this.#decider.decide(complete, evaluation));
    if (!isPending(result)) return result.decision;
    return new Promise((resolve) => {
      const abort = () => {
        scope.unsubscribe();
        resolve(aborted);
      };
      signal?.addEventListener('abort', abort);
      void result.then(({ decision }) => {
        signal?.removeEventListener('abort', abort);
        resolve(decision);
      });
    });
  }

  /**
   * Remembers the URL (by default the one being opened, else the open one) and redirects. Each
   * denial that decides a navigation comes here. Call it yourself when the server refuses a
   * request. A grant does nothing, and gives `false`.
   */
  async onAccessDenied(decision: RouteAccessDecision, request: AccessQuery = {}): Promise<boolean> {
    if (decision.granted) return false;
    const reported = this.#injector.get(ReportedDenials);
    const { url, params } = request.url ? request : reported.whereabouts();
    return reported.follow(
      this.#complete({ ...request, url, params: request.params ?? params }),
      decision,
    );
  }

  /** Adds an evaluator for the whole app. `priority` overrides its own. */
  registerEvaluator(evaluator: RouteSecurityEvaluator, priority?: number): void {
    this.#registry.add(evaluator, priority);
  }

  /** Removes an evaluator, whether registered or provided. The built-in ones stay. */
  unregisterEvaluator(evaluator: RouteSecurityEvaluator): void {
    this.#registry.remove(evaluator);
  }

  /**
   * The evaluators in the order in which they run, with a built-in one for each of the basic rules.
   *
   * @param injector A route's, to include those of its subtree. Default: the application's.
   */
  getEvaluators(injector?: Injector): readonly RouteSecurityEvaluator[] {
    const all = this.#registry.under(injector ?? this.#injector);
    return all.filter((one) => !UNLISTED_EVALUATORS.includes(one));
  }

  /** The view of the current user that evaluators get. */
  getSecurityContext(): RouteSecurityContext {
    return this.#injector.get(RouteSecurityContext);
  }

  /** The settings in force. */
  getConfiguration(): ResolvedSecurityConfiguration {
    return this.#injector.get(SETTINGS).config;
  }

  /** The URL that a denial turned away, if it is still valid. */
  getPreAuthenticationLocation(): string | null {
    return this.#injector.get(RememberedLocation).read()?.url ?? null;
  }

  /** Gives the remembered URL and forgets it. */
  consumePreAuthenticationLocation(): string | null {
    const url = this.getPreAuthenticationLocation();
    this.clearPreAuthenticationLocation();
    return url;
  }

  /** Forgets the remembered URL. */
  clearPreAuthenticationLocation(): void {
    this.#injector.get(RememberedLocation).clear();
  }

  /**
   * Starts the app's sign-in: its login page, or an external login. The user comes back to
   * `returnUrl`, else to the remembered URL, else to the open page. Gives whether a page of the app
   * has opened for it, which none does for an external login.
   *
   * A page with `guestOnly` or `remember: false` is not come back to. This is no denial, so
   * `lastDenial` does not change and `onAccessDenied()` is not called.
   *
   * ```html
   * <button type="button" (click)="security.requestSignIn()">Sign in</button>
   * ```
   */
  requestSignIn(returnUrl?: string | UrlTree): Promise<boolean> {
    return untracked(() => this.#injector.get(SignInRequests).start(returnUrl));
  }

  /**
   * Goes to the remembered URL, else to `fallback`, else home, in place of the current page. The URL
   * is forgotten on arrival. A repeated call changes nothing until the user has gone elsewhere.
   */
  resumeNavigation(fallback?: string | UrlTree): Promise<boolean> {
    return this.#injector.get(Resumption).resume(fallback);
  }

  /** Checks the open page, menus and preloading again, after a change outside the identity. */
  reevaluate(): void {
    this.#injector.get(SecurityState).invalidate();
  }

  /** Whether the current navigation takes the user off a page they have lost. For `canDeactivate`. */
  isRemovingUser(): boolean {
    return untracked(() => !!this.#injector.get(UserPlace).opening?.leavesLostPage());
  }

  /** Whether the route is checked: by the guard, by its rules, or by `withGlobalGuard()`. */
  isChecked(route: Route): boolean {
    return this.#injector.get(CheckedRoutes).has(route);
  }

  /** Whether `withExternalLogin()` or an adapter takes the place of the login page. */
  usesExternalLogin(): boolean {
    return usesExternalLogin(this.#injector);
  }

  /** @param asked The library's own request, of which an override may have changed a part. */
  #complete(query: AccessQuery, injector?: Injector, asked?: RouteRequest): RouteRequest {
    const { route = {}, rules, url = this.#injector.get(APP_ROUTER).url } = query;
    const { params = {}, queryParams = {}, fragment = null } = query;
    return {
      route: rules ? withRules(route, rules) : route,
      parent: asked?.parent,
      injector: injector ?? asked?.injector ?? this.#injector,
      url,
      params,
      queryParams,
      fragment,
    };
  }
}
