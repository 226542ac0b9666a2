import { inject, Injectable, Injector, Signal, untracked } from '@angular/core';
import { Route, Router, UrlTree } from '@angular/router';
import { map, Observable, Subscription } from 'rxjs';
import { ResolvedSecurityConfiguration } from './configuration';
import { AccessDenial, RouteAccessDecision } from './decision/access-decision';
import { AccessRequest, accessRules } from './decision/access-rules';
import { Decider } from './decision/decider';
import { RouteSecurityEvaluator } from './decision/evaluator';
import { EvaluatorRegistry } from './decision/evaluator-registry';
import { after, isPending } from './decision/eventually';
import { deciderOf, pathOf, RouteRequest } from './decision/route-request';
import { SecurityState } from './decision/security-state';
import { DenialRedirects, EXTERNAL_LOGIN } from './denial/denial-redirects';
import { Locations, nominalDenial } from './denial/locations';
import { RememberedLocation } from './denial/remembered-location';
import { currentSecurityNavigation } from './denial/security-navigation';
import { missingProvider } from './errors';
import { RouteSecurityContext } from './identity/route-security-context';
import { CheckedRoutes } from './matching/checked-routes';
import { Reevaluation } from './open-page/reevaluation';
import { SETTINGS } from './settings';

/** One decision of a navigation, for audit logs. */
export interface AccessDecisionEvent {
  readonly route: Route;
  /** The route's full path, such as `/users/:id`. */
  readonly path: string;
  readonly url: string;
  readonly decision: RouteAccessDecision;
  /** `null` where none decided: security is off, the rules are invalid, or time ran out. */
  readonly evaluator: RouteSecurityEvaluator | null;
}

/** An access request as the app gives it. What is left out comes from the route, or is empty. */
export type AccessQuery = Partial<AccessRequest>;

/**
 * The app's handle on route security.
 *
 * ```ts
 * // On the login page, once the user is signed in:
 * inject(RouteSecurityManager).resumeNavigation('/home');
 * ```
 */
@Injectable({ providedIn: 'root' })
export class RouteSecurityManager {
  private readonly decider = inject(Decider, { optional: true }) ?? missingProvider();
  private readonly injector = inject(Injector);
  private readonly router = inject(Router);
  private readonly registry = inject(EvaluatorRegistry);
  private readonly state = inject(SecurityState);
  private readonly redirects = inject(DenialRedirects);
  private readonly remembered = inject(RememberedLocation);

  /** The latest denial that decided a navigation, for the deny page. */
  readonly lastDenial: Signal<AccessDenial | null> = this.redirects.lastDenial.asReadonly();

  /** Each decision made for a navigation, and each that takes the user off a page. */
  readonly decisions: Observable<AccessDecisionEvent> = this.decider.published.pipe(
    map((evaluation) => {
      const { request, decision } = evaluation;
      const { route, url } = request;
      return { route, path: pathOf(request), url, decision, evaluator: deciderOf(evaluation) };
    }),
  );

  /**
   * Runs the chain for one route, and does nothing about the result. The answer is a promise only
   * if it has to wait. Aborting the request's signal denies with `evaluation_aborted`.
   *
   * @param injector The injection context of the evaluators. Default: the application's.
   */
  evaluate(
    query: AccessQuery,
    injector?: Injector,
  ): RouteAccessDecision | Promise<RouteAccessDecision> {
    const { signal } = query;
    const aborted = RouteAccessDecision.deny('evaluation_aborted');
    if (signal?.aborted) return aborted;
    const scope = new Subscription();
    const evaluation = this.decider.decide(this.requestFor(query, injector), { scope });
    const decision = after(evaluation, (result) => result.decision);
    if (!isPending(decision)) return decision;
    return new Promise((resolve) => {
      const abort = () => {
        scope.unsubscribe();
        resolve(aborted);
      };
      signal?.addEventListener('abort', abort);
      void decision.then(resolve).then(() => signal?.removeEventListener('abort', abort));
    });
  }

  /**
   * Acts on a denial as the guard does: remembers the URL (by default the current one) and
   * redirects. Use it when the server refuses a request. A grant does nothing, and gives `false`.
   */
  async onAccessDenied(decision: RouteAccessDecision, query: AccessQuery = {}): Promise<boolean> {
    if (decision.granted) return false;
    return this.redirects.navigate(this.redirects.redirectFor(this.requestFor(query), decision));
  }

  /** Adds an evaluator for the whole app. `priority` overrides its own. */
  registerEvaluator(evaluator: RouteSecurityEvaluator, priority?: number): void {
    this.registry.add(evaluator, priority);
  }

  /** Removes an evaluator, whether registered or provided. The built-in ones stay. */
  unregisterEvaluator(evaluator: RouteSecurityEvaluator): void {
    this.registry.remove(evaluator);
  }

  /** The evaluators of the whole app, built-in ones too, in the order in which they run. */
  getEvaluators(): readonly RouteSecurityEvaluator[] {
    return [...this.registry.under(this.injector)];
  }

  /** The view of the current user that evaluators get. */
  getSecurityContext(): RouteSecurityContext {
    return this.injector.get(RouteSecurityContext);
  }

  /** The settings in force. */
  getConfiguration(): ResolvedSecurityConfiguration {
    return this.injector.get(SETTINGS).config;
  }

  /** The URL that a denial turned away, if it is still valid. */
  getPreAuthenticationLocation(): string | null {
    return this.remembered.get();
  }

  /** Gives the remembered URL and forgets it. */
  consumePreAuthenticationLocation(): string | null {
    const url = this.remembered.get();
    this.remembered.clear();
    return url;
  }

  /** Forgets the remembered URL. */
  clearPreAuthenticationLocation(): void {
    this.remembered.clear();
  }

  /** Goes to the remembered URL, else to `fallback`, else home, in place of the current page. */
  resumeNavigation(fallback?: string | UrlTree): Promise<boolean> {
    const target =
      this.consumePreAuthenticationLocation() ??
      fallback ??
      this.injector.get(Locations).page('homeLocation', nominalDenial(this.router.url));
    return this.router.navigateByUrl(target, { replaceUrl: true });
  }

  /** Checks the open page, menus and preloading again, after a change outside the identity. */
  reevaluate(): void {
    untracked(() => {
      this.state.invalidate();
      this.injector.get(Reevaluation).request();
    });
  }

  /** Whether the current navigation takes the user off a page they have lost. For `canDeactivate`. */
  isRemovingUser(): boolean {
    return currentSecurityNavigation(this.router)?.removal === true;
  }

  /** Whether the route is checked: by the guard, by its rules, or by `withGlobalGuard()`. */
  isChecked(route: Route): boolean {
    return this.injector.get(CheckedRoutes).has(route);
  }

  /** Whether `withExternalLogin()` or an adapter takes the place of the login page. */
  usesExternalLogin(): boolean {
    return !!this.injector.get(EXTERNAL_LOGIN, null);
  }

  private requestFor(query: AccessQuery, injector = this.injector): RouteRequest {
    const { route = {}, rules, url = this.router.url } = query;
    const { params = {}, queryParams = {}, fragment = null } = query;
    const hasOtherRules = rules && rules !== route.data?.['security'];
    return {
      route: hasOtherRules ? { ...route, data: { ...route.data, ...accessRules(rules) } } : route,
      injector,
      url,
      params,
      queryParams,
      fragment,
    };
  }
}
