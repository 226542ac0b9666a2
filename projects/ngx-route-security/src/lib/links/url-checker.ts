import {
  EnvironmentInjector,
  inject,
  Injectable,
  PendingTasks,
  Signal,
  signal,
  untracked,
} from '@angular/core';
import { Event, EventType, Router } from '@angular/router';
import { Subscription } from 'rxjs';
import { RouteAccessDecision } from '../decision/access-decision';
import { EvaluationOptions } from '../decision/evaluation';
import { Eventually, isPending } from '../decision/eventually';
import { LazyAbort } from '../decision/lazy-abort';
import { RouteRequest } from '../decision/route-request';
import { SecurityState } from '../decision/security-state';
import { injectReporter } from '../environment';
import { missingProvider, securityError } from '../errors';
import { CheckedRoutes } from '../matching/checked-routes';
import { DryRun } from './dry-run';
import { Answer, liveAnswer } from './live-answer';
import { RouteIndex } from './route-index';
import { SharedEvaluations } from './shared-evaluations';

/** Decides URLs without navigating, once or continuously. */
@Injectable({ providedIn: 'root' })
export class UrlChecker {
  private readonly state = inject(SecurityState, { optional: true }) ?? missingProvider();
  private readonly shared = new SharedEvaluations();
  private readonly router = inject(Router);
  private readonly injector = inject(EnvironmentInjector);
  private readonly checkedRoutes = inject(CheckedRoutes);
  private readonly pendingTasks = inject(PendingTasks);
  private readonly report = injectReporter();
  private readonly index = new RouteIndex();

  /** Both change when more routes become known. */
  private readonly config = signal(this.router.config);
  private readonly loads = signal(0);

  constructor() {
    this.router.events.subscribe((event) => untracked(() => this.follow(event)));
  }

  /** Never throws or rejects: a failure is reported, and denies. */
  check(
    toUrl: () => string,
    options: EvaluationOptions & { readonly load?: boolean },
  ): Eventually<RouteAccessDecision> {
    const { router, injector, checkedRoutes } = this;
    const fail = (cause: unknown) => {
      const advice = ngDevMode && 'the link, a matcher, a redirect or a lazy loader failed.';
      this.report(securityError('RS004', 'access check', advice, cause));
      return RouteAccessDecision.deny('evaluation_error');
    };
    const abort = new LazyAbort();
    try {
      const decision = new DryRun(toUrl(), {
        router,
        injector,
        checkedRoutes,
        decide: (request: RouteRequest) => this.shared.run(request, options),
        isUserKnown: this.state.current().user !== undefined,
        abort,
        index: this.index,
        load: options.load === true,
      }).decide();
      if (!isPending(decision)) return decision;
      options.scope?.add(() => abort.abort());
      return decision.catch(fail);
    } catch (cause) {
      // A navigation there would fail too, and a menu has to survive one bad link.
      return fail(cause);
    }
  }

  watch(url: string, lifetime?: Subscription): Signal<Answer> {
    return liveAnswer(
      this.pendingTasks,
      () => [this.state.current(), this.config(), this.loads()],
      (scope) => this.check(() => url, { scope, impatient: true }),
      lifetime,
    );
  }

  private follow(event: Event): void {
    // resetConfig() has no event of its own, so it shows at the next navigation.
    if (event.type === EventType.NavigationEnd) {
      this.config.set(this.router.config);
      this.shared.clear();
    }
    if (event.type === EventType.RouteConfigLoadEnd && event.route.loadChildren) {
      // The event comes just before the router has the routes.
      const done = this.pendingTasks.add();
      setTimeout(() => {
        this.loads.update((count) => count + 1);
        done();
      });
    }
  }
}
