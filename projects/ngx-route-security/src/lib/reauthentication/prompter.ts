import {
  DestroyRef,
  EnvironmentInjector,
  inject,
  NgZone,
  runInInjectionContext,
  signal,
  untracked,
} from '@angular/core';
import { EventType } from '@angular/router';
import { filter, merge, Subscription } from 'rxjs';
import { APP_ROUTER } from '../base/app-router';
import { injectIsServer, injectReporter } from '../base/environment';
import { securityError } from '../base/errors';
import { settle } from '../base/eventually';
import { A_TIME_LIMIT, isTimeLimit } from '../base/time-limit';
import { Timer } from '../base/timer';
import { SecurityState } from '../decision/security-state';
import { Supervisor } from '../decision/supervisor';
import { ReportedDenials } from '../denial/reported-denials';
import { SIGN_IN } from '../identity/current-sign-in';
import { Identity } from '../identity/identity';
import { IdentityStore } from '../identity/identity-store';
import { IDENTITY_SOURCE } from '../identity/sign-in-source';
import { Sender } from '../identity/whose-request';
import { confirmSignIn } from '../open-page/confirm-sign-in';
import { PageRemover } from '../open-page/page-remover';
import { isNeverRememberedPage, UserPlace } from '../place/user-place';
import { Reauthenticator } from '../refusals/reauthenticator';
import { RefusalEffects } from '../refusals/refusal-effects';
import { SETTINGS } from '../settings/settings';
import { holdPage } from './hold-page';
import { ReauthenticationOptions } from './options';

const DEFAULT_TIMEOUT_MS = 30 * 60_000;

/** `overtaken`: the source has named someone else, or nobody, before the prompt has answered. */
type Outcome = 'confirmed' | 'unconfirmed' | 'overtaken';

/** Runs one prompt at a time, and acts on who is there afterwards. */
export class Prompter implements Reauthenticator {
  readonly #injector = inject(EnvironmentInjector);
  readonly #signIn = inject(SIGN_IN);
  readonly #state = inject(SecurityState);
  readonly #place = inject(UserPlace);
  readonly #isServer = injectIsServer();
  readonly #report = injectReporter();
  readonly #remover = inject(PageRemover);
  readonly #limit = new Timer();
  readonly #isPending = signal(false);

  #result?: Promise<boolean>;
  #confirm?: () => void;

  readonly isPending = this.#isPending.asReadonly();
  signOut?: () => unknown;

  constructor(private readonly options: ReauthenticationOptions) {}

  prompt(signOut?: () => unknown): Promise<boolean> | undefined {
    if (this.#result) return this.#result;
    const { user, userId, doubt } = this.#signIn.peek();
    const place = this.#place;
    // On the way to a logout route, the user has no wish to sign in.
    const hasPage = !!place.ownerOf(place.open) && !isNeverRememberedPage(place.opening);
    if (!user || !userId || doubt || !hasPage || this.#isServer) return undefined;
    if (!untracked(this.#state.current).enabled) return undefined;
    const { needsFetch } = this.#injector.get(IDENTITY_SOURCE);
    this.#signIn.send({ kind: 'doubted', why: 'prompt', needsFetch });
    const zone = this.#injector.get(NgZone);
    return (this.#result = untracked(() => zone.run(() => this.#run(user, signOut))));
  }

  get outcome(): Promise<boolean> | undefined {
    return this.#result;
  }

  confirm(): void {
    this.#confirm?.();
  }

  take(sender: Sender, signOut: () => unknown): Promise<boolean> | undefined {
    if (sender === 'prompted') return Promise.resolve(false);
    if (this.#result) return sender === 'former' ? Promise.resolve(false) : this.#result;
    if (sender === 'present') return this.prompt(signOut);
    return sender === 'signed in again since' ? Promise.resolve(true) : undefined;
  }

  async #run(user: Identity, signOut?: () => unknown): Promise<boolean> {
    const injector = this.#injector;
    const { scope, interrupted } = holdPage(injector);
    scope.add(this.#pauseDecisions());
    this.#isPending.set(true);
    const outcome = await this.#outcome(user, scope);
    scope.unsubscribe();
    this.#result = this.#confirm = undefined;
    this.#isPending.set(false);
    if (injector.destroyed) return false;

    const { userId, doubt } = this.#signIn.peek();
    if (outcome === 'confirmed' && doubt) {
      this.#signIn.send({ kind: 'confirmed' });
      this.#state.invalidate();
      return true;
    }
    if (userId && userId !== user.id) void this.#remover.discard(user.id);
    else if (outcome === 'overtaken') this.#state.invalidate();
    else {
      // After a 401, the user comes back to where they would have without a prompt.
      const wanted = signOut && interrupted();
      injector.get(ReportedDenials).asIfUnderWay(wanted, () => this.#giveUp(signOut));
    }
    return false;
  }

  #outcome(user: Identity, scope: Subscription): Promise<Outcome> {
    const injector = this.#injector;
    const place = this.#place;
    const source = injector.get(IDENTITY_SOURCE);
    const unwanted = new AbortController();
    let hasAnswered = false;
    scope.add(() => {
      this.#limit.clear();
      if (!hasAnswered) unwanted.abort();
    });
    return new Promise((resolve) => {
      const fail = () => resolve('unconfirmed');
      this.#confirm = () => resolve('confirmed');
      this.#limit.set(this.#timeoutMs(), fail);
      const arrivals = injector
        .get(APP_ROUTER)
        .events.pipe(filter(({ type }) => type === EventType.NavigationEnd));
      const watch = merge(this.#state.changes(), arrivals).subscribe(() => {
        // Confirming takes a moment, unless the source waits out an outage.
        if (hasAnswered && !source.whenAnswered) return;
        if (!this.#signIn.peek().doubt) resolve('overtaken');
        else if (!place.ownerOf(place.open)) fail();
      });
      scope.add(watch);
      scope.add(injector.get(DestroyRef).onDestroy(fail));

      const ask = async () => {
        // In a moment, so that a prompt which sends a request, or calls `start()`, finds this one running.
        await Promise.resolve();
        const request = { user, signal: unwanted.signal };
        const answer = await settle(
          runInInjectionContext(injector, () => this.options.prompt(request)),
          unwanted,
        );
        hasAnswered = true;
        if (answer !== true || scope.closed) return;
        if (await confirmSignIn(injector)) return resolve('confirmed');
        if (!scope.closed && this.#signIn.peek().doubt && !source.ask) {
          const advice =
            ngDevMode &&
            'the identity source cannot be reloaded from here, and has confirmed nobody since the ' +
              'prompt began. Reload the resource behind it before the prompt answers.';
          this.#report(securityError('RS008', 'reauthentication', advice));
        }
      };
      void ask()
        .catch((cause) => {
          const advice = ngDevMode && 'its prompt failed, so the user is signed out.';
          if (!scope.closed)
            this.#report(securityError('RS008', 'reauthentication', advice, cause));
        })
        .then(fail);
    });
  }

  /** A rule may be waiting for a refused request, and must not run out of time meanwhile. */
  #pauseDecisions(): () => void {
    const { pending } = this.#injector.get(Supervisor);
    const { timeoutMs } = this.#injector.get(SETTINGS).config;
    const paused = [...pending.keys()];
    for (const evaluation of paused) pending.get(evaluation)?.();
    return () => paused.forEach((evaluation) => pending.get(evaluation)?.(timeoutMs));
  }

  /** Goes the way of a 401 without a prompt. */
  #giveUp(ofRequest?: () => unknown): void {
    const injector = this.#injector;
    const store = injector.get(IdentityStore);
    const own = this.options.signOut;
    const signOut =
      ofRequest ??
      (own ? () => runInInjectionContext(injector, own) : this.signOut) ??
      (() => store.identity() && store.signOut());
    injector.get(RefusalEffects).unauthorized('present', () => {
      // The user must go even where the app's source knows nothing of it.
      this.#signIn.send({ kind: 'lapsed' });
      return signOut();
    });
    const place = this.#place;
    if (!injector.get(IDENTITY_SOURCE).prompts?.mayBeLocks || !place.ownerOf(place.open)) return;
    const isLost = place.open?.grants.some(({ request }) => place.needsSignIn(request.route));
    // Whether a guest may have it shows only when it is opened for one.
    void (isLost || place.opening ? this.#remover.insist() : this.#remover.reopen());
  }

  #timeoutMs(): number {
    const defaultMs = this.#injector.get(IDENTITY_SOURCE).prompts?.timeoutMs ?? DEFAULT_TIMEOUT_MS;
    const { timeoutMs = defaultMs } = this.options;
    if (isTimeLimit(timeoutMs)) return timeoutMs;
    const advice = ngDevMode && `it must be ${A_TIME_LIMIT}. The default applies.`;
    this.#report(securityError('RS002', 'option "timeoutMs" of withReauthentication()', advice));
    return defaultMs;
  }
}
