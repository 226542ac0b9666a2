import { EnvironmentInjector, inject } from '@angular/core';
import { EventType } from '@angular/router';
import { filter, merge } from 'rxjs';
import { APP_ROUTER } from '../base/app-router';
import { injectReporter } from '../base/environment';
import { SecurityState } from '../decision/security-state';
import { Locations } from '../denial/locations';
import { Resumption } from '../denial/resumption';
import { currentNavigation, securityInfoOf } from '../denial/security-navigation';
import { SIGN_IN } from '../identity/current-sign-in';
import { SETTINGS } from '../settings/settings';

/** Takes a user home from the deny page that says "signed out", once that is no longer true. */
export function leaveSignedOutPageOnSignIn(): void {
  const injector = inject(EnvironmentInjector);
  const router = inject(APP_ROUTER);
  const signIn = inject(SIGN_IN);
  const report = injectReporter();

  const isOnThatPage = () => {
    const step = securityInfoOf(router.lastSuccessfulNavigation())?.trail.at(-1);
    if (step) return step.denial.decision.reason === 'signed_out';
    // After a reload or Back, only the URL tells.
    const { reasonParam } = injector.get(SETTINGS).config;
    const isSaid =
      !!reasonParam && router.parseUrl(router.url).queryParams[reasonParam] === 'signed_out';
    return isSaid && injector.get(Locations).isDenyPage(router.url);
  };
  const leave = () =>
    !injector.destroyed &&
    !currentNavigation(router) &&
    isOnThatPage() &&
    injector.get(Resumption).resume();

  const arrivals = router.events.pipe(filter(({ type }) => type === EventType.NavigationEnd));
  merge(inject(SecurityState).changes(), arrivals)
    .pipe(filter(() => !!signIn.peek().userId))
    // In a microtask, because the router may still be announcing the page.
    .subscribe(() => void Promise.resolve().then(leave).catch(report));
}
