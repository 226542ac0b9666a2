import {
  computed,
  EnvironmentInjector,
  inject,
  Injectable,
  InjectionToken,
  Signal,
  untracked,
} from '@angular/core';
import { defer, lastValueFrom, Observable } from 'rxjs';
import { injectIsServer } from '../base/environment';
import { securityError } from '../base/errors';
import { SIGN_IN } from '../identity/current-sign-in';
import { Identity, IdentityState } from '../identity/identity';
import { IdentityStore } from '../identity/identity-store';
import { unknownFor } from '../identity/sign-in';
import { PageRemover } from '../open-page/page-remover';
import { REAUTHENTICATOR } from '../refusals/reauthenticator';
import { SignInLink } from '../session-page/sign-in-link';
import { SessionRunner } from './session-runner';
import { SessionSource } from './session-source';

/** Set where a spec has put `IdentityStore` in the place of the app's source. */
export const IS_STAND_IN = new InjectionToken<boolean>(
  typeof ngDevMode === 'undefined' || ngDevMode ? 'IsStandIn' : '',
);

/** The session, as the app's `Session` needs it. In a spec and on a server, it works on `IdentityStore`. */
@Injectable({ providedIn: 'root' })
export class SessionControl {
  readonly #injector = inject(EnvironmentInjector);
  readonly #signIn = inject(SIGN_IN);
  readonly #isStandIn = !!inject(IS_STAND_IN, { optional: true }) || injectIsServer();
  readonly #source = this.#isStandIn
    ? undefined
    : (inject(SessionSource, { optional: true }) ?? missingSession());

  readonly user: Signal<IdentityState> = this.#signIn.user;
  /** Whether the app has no user only because the server could not be asked. */
  readonly isUnreachable: Signal<boolean> = computed(() => !!unknownFor(this.#signIn.value()));

  readonly hasSignedOut: Signal<boolean> = computed(() => {
    const { userId, ended } = this.#signIn.value();
    return this.#source?.runner?.hasSignedOut() ?? (!userId && ended?.how === 'signed out');
  });

  async refresh(): Promise<Identity | null> {
    await this.#started()?.ask('refresh()');
    return this.#userOnceSettled();
  }

  /** @param isPromise Whether the login has begun already. */
  async signIn(login: Observable<unknown>, isPromise: boolean): Promise<Identity | null> {
    const runner = this.#started();
    if (!runner) await lastValueFrom(login, { defaultValue: null });
    // During a prompt, the app still has the user whom the server does not name.
    else if (!(await this.#logIn(runner, login, isPromise))) return null;
    return this.#userOnceSettled();
  }

  async signOut(): Promise<void> {
    const runner = this.#started();
    if (!runner) return this.#injector.get(IdentityStore).signOut();
    try {
      await runner.server.call((id) => runner.dispatch({ kind: 'signOut()', id }));
    } finally {
      await runner.page.early.whenGone();
      await this.#userOnceSettled();
    }
  }

  async lock(): Promise<void> {
    const runner = this.#started();
    if (!runner) return this.#injector.get(IdentityStore).signOut();
    const { userId } = this.#signIn.peek();
    const isPrompting = !!this.#injector.get(REAUTHENTICATOR, null)?.prompt();
    try {
      await runner.server.call((id) => runner.dispatch({ kind: 'lock()', id }));
    } finally {
      // A later login may have let them in again.
      if (!isPrompting && userId && runner.state.leaver) await runner.page.shutOut(userId);
    }
  }

  async #logIn(
    runner: SessionRunner,
    login: Observable<unknown>,
    isPromise: boolean,
  ): Promise<boolean> {
    this.#injector.get(SignInLink).noteSignIn();
    // In `signIn(firstValueFrom(post))` the post has just been held, and would wait for itself.
    const decide = isPromise ? runner.line.takeLatest() : undefined;
    const isSent = isPromise && !decide;
    const request = defer(() => (decide?.('send as login'), login));
    try {
      return await runner.server.call(
        (id) => runner.dispatch({ kind: 'signIn()', id, isSent }),
        request,
        isPromise,
      );
    } finally {
      decide?.('user has left');
    }
  }

  #started(): SessionRunner | undefined {
    untracked(this.user);
    return this.#source && (this.#source.runner ?? missingSession());
  }

  /** A navigation of the caller's must not find a former user's layout, and keep it. */
  async #userOnceSettled(): Promise<Identity | null> {
    if (!this.#injector.destroyed) await this.#injector.get(PageRemover).done;
    return this.#signIn.peek().user ?? null;
  }
}

export function missingSession(): never {
  throw securityError(
    'RS001',
    'add withSession()',
    ngDevMode &&
      'it goes into provideRouteSecurity(), in the place of withIdentity() or an adapter. In a ' +
        'spec, add provideRouteSecurityTesting() from ngx-route-security/testing.',
  );
}
