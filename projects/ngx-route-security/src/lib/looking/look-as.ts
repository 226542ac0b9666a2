import {
  createEnvironmentInjector,
  EnvironmentInjector,
  ErrorHandler,
  inject,
  Injector,
  Provider,
  ProviderToken,
  Type,
} from '@angular/core';
import { Params, Route, Router, Routes, UrlTree } from '@angular/router';
import { Subject, Subscription } from 'rxjs';
import { APP_ROUTER } from '../base/app-router';
import { FAILED_DOWNLOADS } from '../base/failed-downloads';
import { RouteAccessDecision } from '../decision/access-decision';
import { Decider } from '../decision/decider';
import { Evaluation } from '../decision/evaluation';
import { nameOf } from '../decision/evaluator';
import { EvaluatorRegistry } from '../decision/evaluator-registry';
import { decisionFrom } from '../decision/run-chain';
import { SecurityState } from '../decision/security-state';
import { Supervisor } from '../decision/supervisor';
import { CurrentSignIn, SIGN_IN } from '../identity/current-sign-in';
import { Identity } from '../identity/identity';
import { RouteSecurityContext } from '../identity/route-security-context';
import { answer, IDENTITY_SOURCE } from '../identity/sign-in-source';
import { urlOf } from '../links/link-target';
import { UrlChecker } from '../links/url-checker';
import { Evaluations } from '../manager/evaluations';
import { RouteSecurityManager } from '../manager/route-security-manager';
import { UserPlace } from '../place/user-place';
import { MadeUpUser, RIGHTS_ORIGIN, RightsOrigin } from '../rights/made-up-users';
import { ActingRegistry } from './acting-registry';
import { copyRoutes, destroyInjectorsOf } from './route-copies';

/** A decision, with how it came about. */
export interface Verdict {
  readonly decision: RouteAccessDecision;
  /** Of each evaluator that ran, in order. One that gave none has run out of time. */
  readonly answers: readonly {
    readonly name: string;
    readonly said?: RouteAccessDecision | 'passed on';
  }[];
  readonly errors: readonly string[];
}

/** Decides for a user who is not the app's, and leaves the app as it is. */
export class LookAs {
  readonly #scope = new Subscription();
  readonly #injector: EnvironmentInjector;
  readonly #overlays = new Map<Injector, EnvironmentInjector>();
  readonly #router: Router;

  /**
   * Throws if the user is no identity.
   *
   * @param isMadeUp A loader would answer for whoever is signed in, so it is not asked about others.
   */
  constructor(
    app: EnvironmentInjector,
    user: Identity | null,
    isMadeUp: boolean,
    guestRights?: MadeUpUser['rights'],
  ) {
    const origin: RightsOrigin = isMadeUp
      ? { from: 'the user', guestRights }
      : app.get(RIGHTS_ORIGIN);
    const events = [answer(user)];
    const realContext = app.get(RouteSecurityContext);
    // It has routes of its own, so that nothing is loaded into the app's.
    this.#router = Object.create(app.get(APP_ROUTER)) as Router;
    const ownParts: Provider[] = [
      Decider,
      Evaluations,
      RouteSecurityContext,
      SecurityState,
      Supervisor,
      UrlChecker,
      UserPlace,
    ];
    this.#injector = createEnvironmentInjector(
      [
        ownParts,
        { provide: SIGN_IN, useFactory: () => new CurrentSignIn() },
        { provide: IDENTITY_SOURCE, useValue: { read: () => events } },
        { provide: RIGHTS_ORIGIN, useValue: origin },
        { provide: APP_ROUTER, useFactory: () => this.#router },
        { provide: FAILED_DOWNLOADS, useFactory: () => new Subject<void>() },
        { provide: ErrorHandler, useValue: { handleError: () => undefined } },
        {
          provide: RouteSecurityManager,
          useClass: app.get(RouteSecurityManager).constructor as Type<unknown>,
        },
        {
          provide: EvaluatorRegistry,
          useFactory: () =>
            new ActingRegistry(
              app.get(EvaluatorRegistry),
              realContext,
              inject(RouteSecurityContext),
            ),
        },
      ],
      app,
    );
  }

  async evaluate(
    route: Route,
    routeInjector: Injector,
    url: string,
    params: Params,
  ): Promise<Verdict> {
    const errors: string[] = [];
    const request = {
      route,
      injector: this.#over(routeInjector),
      url,
      params,
      queryParams: {},
      fragment: null,
    };
    const report = (error: unknown) => errors.push((error as Error).message);
    const { decision, steps } = await this.#injector
      .get(Evaluations)
      .run(request, { scope: this.#scope, report });
    const answers = steps.map(({ evaluator, decision: own }, index) => {
      const next = steps[index + 1];
      return {
        name: nameOf(evaluator),
        said: next && next.decision === own ? ('passed on' as const) : own,
      };
    });
    return { decision, answers, errors };
  }

  async check(routes: Routes, url: string | UrlTree): Promise<RouteAccessDecision> {
    const copy = (this.#router.config = copyRoutes(routes));
    const release = () => destroyInjectorsOf(copy);
    // A download may never end.
    this.#scope.add(release);
    const decision = await this.#injector
      .get(UrlChecker)
      .check(() => urlOf(this.#router, url), true);
    this.#scope.remove(release);
    release();
    return decision;
  }

  /** Aborts the decisions that are under way, and destroys the providers that were made for them. */
  destroy(): void {
    this.#scope.unsubscribe();
    this.#overlays.forEach((overlay) => overlay.destroy());
  }

  /** The route's injector, in which `inject(RouteSecurityContext)` gives this user. */
  #over(injector: Injector): EnvironmentInjector {
    const own = [RouteSecurityContext, RIGHTS_ORIGIN].map((provide: ProviderToken<unknown>) => ({
      provide,
      useValue: this.#injector.get(provide),
    }));
    const overlay =
      this.#overlays.get(injector) ??
      createEnvironmentInjector(own, injector as EnvironmentInjector);
    this.#overlays.set(injector, overlay);
    return overlay;
  }
}

/** Calls the app's code as a rule is called, so that a 403 to its request moves nobody. */
export function asRule<T>(injector: Injector, call: () => Promise<T>): Promise<T> {
  const request = { route: {}, injector, url: '', params: {}, queryParams: {}, fragment: null };
  return new Promise((resolve) => {
    void decisionFrom(
      () => (resolve(call()), RouteAccessDecision.grant()),
      new Evaluation(request),
    );
  });
}
