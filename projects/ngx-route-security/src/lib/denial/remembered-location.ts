import { inject, InjectionToken, Injector, untracked } from '@angular/core';
import { UrlTree } from '@angular/router';
import { injectTabRecord } from '../base/tab-storage';
import { SIGN_IN } from '../identity/current-sign-in';
import { SETTINGS } from '../settings/settings';
import { Locations } from './locations';

/** Carries the requested URL through a server's redirect, where there is no storage. */
export const RETURN_PARAM = 'securityReturnUrl';

/** Tells the pages that a user passes on the way to the remembered URL, such as those of a gate. */
export const IS_DETOUR = new InjectionToken<(url: string) => boolean>(
  typeof ngDevMode === 'undefined' || ngDevMode ? 'IsDetour' : '',
);

const LIFETIME_MS = 30 * 60_000;

export interface Remembered {
  url: string;
  /** For an access denial, the deny page that it led to. Absent for a missing sign-in. */
  denyPage?: string;
  /** The id of the only user who may come back to it. */
  owner?: string;
  state?: object;
  /** Whether it was asked for as a page of its own, though it may also serve as the deny page. */
  isPage?: boolean;
  /** Whether it is only the page on which a sign-in was requested, so that a later such page replaces it. */
  wasOpen?: boolean;
}

/** What to remember with a URL. */
export interface Memo extends Pick<Remembered, 'owner' | 'state' | 'wasOpen'> {
  /** Whether it is another try at what may be remembered already, which then stays as it is. */
  readonly isRetry?: boolean;
}

/** Keeps the URL that a denial turned away, for after sign-in. */
export class RememberedLocation {
  readonly #injector = inject(Injector);
  readonly #locations = inject(Locations);
  readonly #user = inject(SIGN_IN).user;
  readonly #record = injectTabRecord<Remembered>('location', LIFETIME_MS);

  /** `false` saves reading the storage after every navigation. */
  mayBeStored = true;

  /**
   * Gives whether the URL was taken.
   *
   * @param denyPage Where an access denial leads.
   */
  remember(url: string, memo: Memo, denyPage?: UrlTree): boolean {
    const isPage = !denyPage && !this.#hasReason(url);
    if (!this.#isResumable(url, isPage)) return false;
    if (this.#injector.get(IS_DETOUR, null)?.(url) && this.read()) return false;
    const stored = memo.isRetry ? this.peek() : undefined;
    const earlier = stored?.url === url ? stored : undefined;
    this.mayBeStored = true;
    this.#record.write({
      url,
      denyPage: denyPage && this.#locations.pageOf(denyPage),
      owner: earlier?.owner ?? memo.owner,
      state: asJson(memo.state) ?? earlier?.state,
      isPage: (isPage && this.#locations.isDenyPage(url)) || undefined,
      wasOpen: memo.wasOpen ?? earlier?.wasOpen,
    });
    return true;
  }

  /** Starts its lifetime anew, so that it does not run out during a login. */
  prolong(stored: Remembered): void {
    this.#record.write(stored);
  }

  /** Takes over the URL that a server's redirect carried. */
  takeOver(opened: UrlTree, openedUrl: string): void {
    const url = urlIn(opened, RETURN_PARAM);
    if (!url) return;
    const isDetour = this.#injector.get(IS_DETOUR, null)?.(openedUrl);
    const isDenied =
      this.#hasReason(openedUrl) || !(isDetour || this.#locations.isLoginPage(openedUrl));
    this.remember(url, {}, isDenied ? opened : undefined);
  }

  /** Takes over the URL that a link to the login page names in `returnUrlParam`. */
  takeFromLink(opened: UrlTree, openedUrl: string): void {
    const { returnUrlParam } = this.#injector.get(SETTINGS).config;
    const url = returnUrlParam && urlIn(opened, returnUrlParam);
    if (url && this.#locations.isLoginPage(openedUrl))
      this.remember(url, { isRetry: true, wasOpen: false });
  }

  /** What is remembered, unless it belongs to another than the signed-in user. */
  read(): Remembered | undefined {
    const stored = this.peek();
    if (!this.belongsToAnother(stored)) return stored;
    this.clear();
    return undefined;
  }

  /** What is remembered, whoever it belongs to. */
  peek(): Remembered | undefined {
    const { url, isPage, state, denyPage, owner, wasOpen } = this.#record.read() ?? {};
    this.mayBeStored = this.#isResumable(url, isPage === true);
    const usable = typeof state === 'object' && state ? state : undefined;
    return this.mayBeStored
      ? ({ url, denyPage, owner, state: usable, isPage, wasOpen } as Remembered)
      : undefined;
  }

  belongsToAnother(stored?: Remembered): boolean {
    // Read only where it matters, because reading starts the identity source.
    const user = stored?.owner !== undefined && untracked(this.#user);
    return !!user && user.id !== stored.owner;
  }

  clear(): void {
    this.#record.write();
  }

  #isResumable(url: unknown, isPage: boolean): boolean {
    // Browsers read "\" as "/", skip tabs and line breaks, and follow ".." out of the base href.
    return (
      typeof url === 'string' &&
      /^\/(?!\/)[^\\\t\n\r]*$/.test(url) &&
      !/^[^?#]*\/(\.|%2e){2}([/?#]|$)/i.test(url) &&
      !this.#locations.isLoginPage(url) &&
      (isPage || !this.#locations.isDenyPage(url))
    );
  }

  #hasReason(url: string): boolean {
    const { reasonParam } = this.#injector.get(SETTINGS).config;
    return !!reasonParam && new URLSearchParams(/\?[^#]*/.exec(url)?.[0]).has(reasonParam);
  }
}

function urlIn({ queryParams, fragment }: UrlTree, param: string): string | undefined {
  const url: unknown = queryParams[param];
  if (typeof url !== 'string') return undefined;
  // A server that redirects never sees the fragment, but browsers keep it.
  return fragment && !url.includes('#') ? `${url}#${encodeURI(fragment)}` : url;
}

function asJson(state?: object): object | undefined {
  try {
    return state && (JSON.parse(JSON.stringify(state)) as object);
  } catch {
    // A state with a cycle or a BigInt is left out, so that the URL is not lost with it.
    return undefined;
  }
}
