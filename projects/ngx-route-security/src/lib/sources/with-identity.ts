import {
  DestroyRef,
  EnvironmentInjector,
  inject,
  isSignal,
  Resource,
  Signal,
  signal,
  untracked,
} from '@angular/core';
import { from, Observable } from 'rxjs';
import { feature, RouteSecurityFeature } from '../base/feature';
import { warnOnce } from '../base/warn-once';
import { watchSignals } from '../base/watch-signals';
import { SIGN_IN } from '../identity/current-sign-in';
import { Identity, IdentityState } from '../identity/identity';
import { IdentityStore } from '../identity/identity-store';
import { answer, IDENTITY_SOURCE, SignInSource } from '../identity/sign-in-source';
import { provideLateIdentity } from '../open-page/late-identity';
import { provideRestoredDocument } from '../open-page/restored-document';
import { isResource, ResourceSource } from './resource-source';

/** Anything that yields the identity over time. */
export type IdentitySource<User = Identity> =
  | Signal<User | null | undefined>
  | Observable<User | null | undefined>
  | PromiseLike<User | null | undefined>
  | Resource<User | null | undefined>;

/**
 * Takes the identity from the app's own auth code. The factory may `inject()`.
 *
 * While a resource loads for new parameters, the user stays but navigations wait, because a new
 * token may be another user's. If the parameters change during a load, that looks like one load,
 * and a late 401 for the earlier token counts against the new one.
 *
 * If a resource's first request gets no answer, a protected URL leads to the login page, or with an
 * external login to the deny page. It opens once the resource names a user.
 *
 * ```ts
 * provideRouteSecurity(withIdentity(() => inject(Auth).identity))
 * provideRouteSecurity(withIdentity(() => httpResource<Identity>(() => '/api/me')))
 * ```
 */
export function withIdentity(
  factory: () => IdentitySource<Omit<Identity, 'id'> & { readonly id: string | number }>,
): RouteSecurityFeature {
  // A numeric id becomes text where the identity is checked.
  const source = factory as () => IdentitySource;
  return feature(provideLateIdentity(), provideRestoredDocument(), {
    provide: IDENTITY_SOURCE,
    useFactory: () => follow(source),
  });
}

function follow(factory: () => IdentitySource): SignInSource {
  const read = signal<() => IdentityState>(() => undefined);
  // Untracked, because a subject may be fed from inside a computed or a template.
  const next = (user: IdentityState) => untracked(() => read.set(() => user));
  const error = (cause: unknown) =>
    untracked(() =>
      read.set(() => {
        throw cause;
      }),
    );
  try {
    const source = factory();
    if (ngDevMode) warnOfUnusedStore(source);
    if (isSignal(source)) return sourceOf(source);
    if (isResource(source)) return new ResourceSource(source);
    const subscription = from(source).subscribe({ next, error });
    inject(DestroyRef).onDestroy(() => subscription.unsubscribe());
  } catch (cause) {
    // A factory that throws is a source that has failed.
    error(cause);
  }
  return sourceOf(() => read()());
}

function sourceOf(identity: () => IdentityState): SignInSource {
  return { read: () => [answer(identity())] };
}

function warnOfUnusedStore(source: IdentitySource): void {
  const injector = inject(EnvironmentInjector);
  const store = inject(IdentityStore);
  if (source === store.identity) return;
  // A source may be derived from the store, and then shows its user by the next task.
  const compare = () => {
    const written = store.identity()?.id;
    if (injector.destroyed || injector.get(SIGN_IN).peek().user?.id === written?.toString()) return;
    warnOnce(
      store,
      'IdentityStore was changed, but withIdentity() has replaced it as the source, so that ' +
        'does nothing. Change the source that you gave to withIdentity().',
    );
  };
  const initial = untracked(store.identity);
  watchSignals(store.identity, injector).subscribe(
    () => store.identity() !== initial && setTimeout(compare),
  );
}
