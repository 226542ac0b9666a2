import { EnvironmentInjector, inject, Injectable, Provider } from '@angular/core';
import { EventType, Navigation } from '@angular/router';
import { filter, merge, Observable, Subscription, take, tap } from 'rxjs';
import { APP_ROUTER } from '../base/app-router';
import { injectWindowEvents } from '../base/browser-events';
import { injectReporter } from '../base/environment';
import { onFirstNavigation } from '../base/feature';
import { isOffline } from '../base/network-failure';
import { EVALUATION_TIMEOUT, isFailure } from '../decision/access-decision';
import { DecisionLog } from '../decision/decision-log';
import { RouteRequest } from '../decision/route-request';
import { SecurityState } from '../decision/security-state';
import { OUTAGE_REASONS } from '../denial/denial';
import { PlanKind, Step } from '../denial/plan';
import { RememberedLocation } from '../denial/remembered-location';
import { Resumption } from '../denial/resumption';
import {
  currentNavigation,
  currentSecurityNavigation,
  securityInfoOf,
} from '../denial/security-navigation';
import { SIGN_IN } from '../identity/current-sign-in';
import { unknownFor } from '../identity/sign-in';
import { UserPlace } from '../place/user-place';
import { SETTINGS } from '../settings/settings';

export function provideLateIdentity(): Provider {
  return onFirstNavigation(() => inject(LateIdentity));
}

/** Takes a user on from the page that they got only because nobody knew yet who they are, or a server gave no answer. */
@Injectable({ providedIn: 'root' })
class LateIdentity {
  readonly #injector = inject(EnvironmentInjector);
  readonly #router = inject(APP_ROUTER);
  readonly #signIn = inject(SIGN_IN);
  readonly #remembered = inject(RememberedLocation);

  readonly #report = injectReporter();
  readonly #recoveries = new WeakMap<RouteRequest, Observable<unknown>>();
  #recovering?: Subscription;
  #timedOut?: RouteRequest;
  /** Where the user is waiting for the source's answer. */
  #waiting?: { readonly url: string; readonly step?: Step; readonly needsNetwork?: boolean };

  constructor() {
    inject(DecisionLog).published.subscribe(({ request, decision, state, recovery }) => {
      if (recovery && isFailure(decision)) this.#recoveries.set(request, recovery);
      if (decision.reason === EVALUATION_TIMEOUT && state.user === undefined)
        this.#timedOut = request;
    });
    const arrivals = this.#router.events.pipe(
      filter(({ type }) => type === EventType.NavigationEnd || this.#endsWithoutPage(type)),
      tap(() => this.#arrive()),
    );
    merge(inject(SecurityState).changes(), arrivals, injectWindowEvents('online')).subscribe(() =>
      this.#goOnSoon(),
    );
  }

  /** In a microtask, because the router may still be announcing the page. */
  #goOnSoon(): void {
    if (this.#waiting)
      Promise.resolve()
        .then(() => this.#goOn())
        .catch(this.#report);
  }

  #arrive(): void {
    this.#recovering?.unsubscribe();
    const at = currentNavigation(this.#router);
    const step = securityInfoOf(at)?.trail.at(this.#isLoop() ? 0 : -1);
    if (step && isFailure(step.denial.decision) && isOffline()) {
      this.#waiting = { url: step.denial.request.url, step, needsNetwork: true };
      return;
    }
    const url = step ? this.#urlAwaitedBy(step) : at?.id === 1 && this.#urlAwaitedBefore(at);
    this.#waiting = url ? { url, step } : undefined;
    if (!step || url) return;
    const { request } = step.denial;
    this.#recovering = this.#recoveries
      .get(request)
      ?.pipe(take(1))
      .subscribe(() => {
        this.#waiting = { url: request.url, step };
        this.#goOnSoon();
      });
  }

  /** The deny page may need a sign-in, or a download. */
  #endsWithoutPage(type: EventType): boolean {
    return type === EventType.NavigationError
      ? !this.#injector.get(UserPlace).open && !!currentSecurityNavigation(this.#router)
      : type === EventType.NavigationCancel && this.#isLoop();
  }

  #isLoop(): boolean {
    return currentSecurityNavigation(this.#router)?.trail.at(-1)?.plan.kind === PlanKind.Loop;
  }

  #urlAwaitedBy({ denial, signIn }: Step): string | false {
    return (denial.request === this.#timedOut || !!unknownFor(signIn)) && denial.request.url;
  }

  /** The document may have been reloaded on the deny page. */
  #urlAwaitedBefore({ initialUrl }: Navigation): string | undefined {
    const { reasonParam } = this.#injector.get(SETTINGS).config;
    const reason: unknown = reasonParam && initialUrl.queryParams[reasonParam];
    const isOutage = Object.values<unknown>(OUTAGE_REASONS).includes(reason);
    return isOutage ? this.#remembered.peek()?.url : undefined;
  }

  #goOn(): Promise<boolean> | undefined {
    const waiting = this.#waiting;
    const { user, outage } = this.#signIn.peek();
    if (!waiting || user === undefined || outage || this.#injector.destroyed) return undefined;
    if (currentNavigation(this.#router) || (waiting.needsNetwork && isOffline())) return undefined;
    this.#waiting = undefined;
    const { url, step } = waiting;
    if (!user && step?.plan.kind === PlanKind.LoginPage) return undefined;
    // That knows whether the URL is this user's.
    if (user && this.#remembered.peek()?.url === url)
      return this.#injector.get(Resumption).resume();
    const state = step?.denial.state as Record<string, unknown> | undefined;
    return this.#router.navigateByUrl(url, { replaceUrl: true, state });
  }
}
