import { inject } from '@angular/core';
import { Router, UrlTree } from '@angular/router';
import { AccessDenial } from '../decision/access-decision';
import { Locations, nominalDenial } from './locations';
import { injectTabRecord } from './tab-storage';

/** Carries the requested URL through a server's redirect, where there is no storage. */
export const RETURN_PARAM = 'securityReturnUrl';

const LIFETIME_MS = 30 * 60_000;

interface Remembered {
  url: string;
  /** For an access denial, the deny page that it led to. Absent for a missing sign-in. */
  denyPage?: string;
}

/** Keeps the URL that a denial turned away, for after sign-in. */
export class RememberedLocation {
  private readonly router = inject(Router);
  private readonly locations = inject(Locations);
  private readonly record = injectTabRecord<Remembered>('location', LIFETIME_MS);
  /** Saves reading the storage after every navigation. */
  private mayBeFromAccessDenial = true;

  remember({ url, denialType }: Pick<AccessDenial, 'url' | 'denialType'>, target?: UrlTree): void {
    if (!this.isResumable(url)) return;
    this.mayBeFromAccessDenial = denialType === 'ACCESS_DENIED';
    const denyPage = this.mayBeFromAccessDenial && target ? this.pageOf(target) : undefined;
    this.record.write({ url, denyPage });
  }

  /** Takes over the URL that a server's redirect carried. */
  adopt(opened: UrlTree): void {
    const { [RETURN_PARAM]: url, reason } = opened.queryParams as Record<string, unknown>;
    if (typeof url !== 'string') return;
    // The server never saw the fragment, but browsers keep it across a redirect.
    const fragment = opened.fragment && !url.includes('#') ? `#${encodeURI(opened.fragment)}` : '';
    const denialType = reason ? 'ACCESS_DENIED' : 'AUTHENTICATION_REQUIRED';
    this.remember({ url: url + fragment, denialType }, opened);
  }

  get(): string | null {
    const url = this.record.read()?.url;
    return this.isResumable(url) ? url : null;
  }

  clear(): void {
    this.record.write();
  }

  /** Drops what an access denial stored, once the user goes on to an ordinary page. */
  arrivedAt(url: string): void {
    if (!this.mayBeFromAccessDenial) return;
    const denyPage = this.record.read()?.denyPage;
    this.mayBeFromAccessDenial = !!denyPage;
    if (denyPage && denyPage !== this.pageOf(url) && !this.isSecurityPage(url)) this.clear();
  }

  private isResumable(url: unknown): url is string {
    // Browsers read "\" as "/", skip tabs and line breaks, and follow ".." out of the base href.
    return (
      typeof url === 'string' &&
      /^\/(?!\/)[^\\\t\n\r]*$/.test(url) &&
      !/^[^?#]*\/(\.|%2e){2}([/?#]|$)/i.test(url) &&
      !this.isSecurityPage(url)
    );
  }

  private isSecurityPage(url: string): boolean {
    const denial = nominalDenial(url);
    return [
      this.locations.page('authenticationLocation', denial),
      this.locations.denyPage({ ...denial, denialType: 'ACCESS_DENIED' }),
    ].some((page) => this.pageOf(page) === this.pageOf(url));
  }

  /** The URL without its query, fragment, matrix parameters and trailing slash. */
  private pageOf(url: string | UrlTree): string {
    const text = typeof url === 'string' ? url : this.router.serializeUrl(url);
    return text.replace(/[?#].*|;[^/()?#]*/g, '').replace(/(.)\/$/, '$1');
  }
}
