import { Location } from '@angular/common';
import { inject, Injector } from '@angular/core';
import { Navigation, Routes } from '@angular/router';
import { APP_ROUTER } from '../base/app-router';
import { injectIsServer, injectReporter } from '../base/environment';
import { after, Eventually, isPending } from '../base/eventually';
import { LazyAbort } from '../base/lazy-abort';
import { LiveRequest } from '../decision/live-request';
import { Denial, DenialSource } from '../denial/denial';
import { DenialRedirects } from '../denial/denial-redirects';
import { Halt, PlanKind } from '../denial/plan';
import { ReportedDenials } from '../denial/reported-denials';
import {
  currentNavigation,
  outcomeOf,
  securityInfoOf,
  SecurityNavigation,
} from '../denial/security-navigation';
import { RouteSecurityContext } from '../identity/route-security-context';
import { RouteSecurityManager } from '../manager/route-security-manager';

/**
 * Hands a denial to the manager's `onAccessDenied()`. That waits until the router starts to follow
 * its redirect, because until then the answer of another guard may still win.
 */
export class DenialHandover {
  readonly #injector = inject(Injector);
  readonly #router = inject(APP_ROUTER);
  readonly #redirects = inject(DenialRedirects);
  readonly #reported = inject(ReportedDenials);
  readonly #location = inject(Location);
  readonly #context = inject(RouteSecurityContext);
  readonly #report = injectReporter();
  readonly #isServer = injectIsServer();
  readonly #started = new WeakSet<SecurityNavigation>();

  /**
   * Gives whether the navigation may go on.
   *
   * @param routes Those that it will be matched against. Absent if the router has skipped it.
   */
  start(navigation: Navigation | null, routes?: Routes): Eventually<boolean> {
    const info = securityInfoOf(navigation);
    // The router hands the info on to each further redirect, such as one of the login page's guard.
    if (!navigation || !info || this.#started.has(info)) return true;
    this.#started.add(info);
    const router = this.#router;
    const { halt } = info;
    const step = info.trail.at(-1);
    const outcome = routes ? outcomeOf(router) : Promise.resolve(false);

    if (routes && halt === Halt.Blank) {
      // The navigation keeps the emptied array and so matches nothing. Later ones get the copy.
      const copy = routes.splice(0);
      if (router.config === routes) router.config = copy;
    }
    if (!step) return !halt;
    const carryOut = () => {
      // An external login starts only once the lost page is off the screen.
      if (halt !== Halt.Blank) this.#redirects.carryOut(step);
      else outcome.then((ok) => ok && this.#redirects.carryOut(step)).catch(this.#report);
      return outcome;
    };
    // The router is still announcing the start. Whatever ends the navigation now, or begins another,
    // would reach later subscribers before that start does.
    return Promise.resolve().then(() => {
      if (halt === Halt.Stay) this.#abort(navigation);
      // The manager has heard of what the app reports or requests, and a server's shell is no denial.
      const isNews =
        ![DenialSource.Reported, DenialSource.Requested].includes(step.denial.source) &&
        step.plan.kind !== PlanKind.Blank;
      return after(isNews ? this.#offer(step.denial, carryOut) : Boolean(carryOut()), (agreed) => {
        if (!agreed && !halt) this.#end(navigation, info).catch(this.#report);
        return agreed && !halt;
      });
    });
  }

  /** Gives whether the manager called the library's own `onAccessDenied()` for this denial. */
  #offer({ request, decision }: Denial, carryOut: () => Promise<boolean>): Eventually<boolean> {
    const reported = this.#reported;
    let answer: Eventually<boolean> = false;
    let settle: ((agreed: boolean) => void) | undefined;
    const close = (agreed: boolean) => {
      if (reported.offer === offer) reported.offer = undefined;
      settle?.(agreed);
    };
    const offer = (reported.offer = {
      decision,
      accept: () => {
        close((answer = true));
        return carryOut();
      },
    });
    try {
      const live = new LiveRequest(request, this.#context, new LazyAbort());
      const result = this.#injector.get(RouteSecurityManager).onAccessDenied(decision, live);
      if (isPending(result)) {
        answer ||= new Promise((resolve) => (settle = resolve));
        void result.catch(this.#report).then(() => close(false));
        return answer;
      }
    } catch (error) {
      // An override that fails has not agreed, and the denied page must stay closed all the same.
      this.#report(error);
    }
    close(false);
    return answer;
  }

  /** The router then rewrites the history entry without its state, so that is put back. */
  #abort(navigation: Navigation): void {
    if (currentNavigation(this.#router) !== navigation) return;
    const location = this.#location;
    const [path, state] = [location.path(true), location.getState()];
    const size = (value: unknown) => Object.keys(value ?? {}).length;
    navigation.abort();
    // With `replaceUrl` the entry is not the open page's, and the router is right to rewrite it.
    if (navigation.extras.replaceUrl) return;
    if (location.path(true) !== path || size(location.getState()) < size(state)) {
      location.replaceState(path, '', state);
    }
  }

  /** Leaves the user where they were, or on empty outlets if there must be no page. */
  async #end(navigation: Navigation, info: SecurityNavigation): Promise<unknown> {
    const router = this.#router;
    this.#abort(navigation);
    if (!info.isRemoval && !this.#isServer) return;
    // The override may have started a navigation of its own, which need not succeed.
    await Promise.resolve();
    const hasLeft = currentNavigation(router)
      ? await outcomeOf(router)
      : router.lastSuccessfulNavigation()?.id !== navigation.previousNavigation?.id;
    return hasLeft || this.#redirects.blank();
  }
}
