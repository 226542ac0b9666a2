/** An app that tries one random route tree after another. */
import { ActivatedRouteSnapshot, NavigationStart, Routes } from '@angular/router';
import { SecurityConfiguration } from 'ngx-route-security';
import { startApp } from './app';
import { watchEventOrder } from './event-order';
import { ensure } from './property-settings';
import { Node } from './route-model';

const matched = (snapshot: ActivatedRouteSnapshot): ActivatedRouteSnapshot[] =>
  snapshot.children.flatMap((child) => [child, ...matched(child)]);

/** A limit in docs/threat-model.md. The safety checks still apply to these cases. */
export const mayMisjudgeOutlet = (all: Node[]) =>
  all.some(({ kind, target }) => kind === 'redirect' && target.includes('(')) &&
  all.some(({ path, rule, children }) => path === '' && rule && children.length);

/** One app for all cases: each gets fresh routes, and starts from an empty page. */
export function startRig(config?: SecurityConfiguration) {
  const app = startApp([], { bare: true, config });
  const fixed = () => ['start', 'login', 'denied'].map((path) => ({ path, children: [] }));
  let starts = 0;
  let orderFault: (() => string | undefined) | undefined;
  app.router.events.subscribe((event) => event instanceof NavigationStart && starts++);

  async function reset(routes: Routes, user) {
    app.router.resetConfig(fixed());
    await app.router.navigateByUrl('/start', { replaceUrl: true });
    app.router.resetConfig([...fixed(), ...routes]);
    if (user) app.store.signIn(user);
    else app.store.signOut();
    app.security.clearPreAuthenticationLocation();
    app.created.length = app.errors.length = app.decisions.length = starts = 0;
  }

  async function navigate(url: string) {
    const denialBefore = app.security.lastDenial();
    orderFault ??= watchEventOrder(app.router);
    const error = await app.router.navigateByUrl(url, { replaceUrl: true }).then(
      () => null,
      (thrown) => thrown,
    );
    app.fixture.detectChanges();
    const fault = orderFault();
    ensure(!fault, `${fault}`);
    const snapshots = matched(app.router.routerState.snapshot.root);
    return {
      error,
      starts,
      snapshots,
      url: app.router.url,
      ids: snapshots.map(({ routeConfig }) => `${routeConfig?.title}`),
      denial: app.security.lastDenial() === denialBefore ? null : app.security.lastDenial(),
    };
  }
  return { ...app, reset, navigate };
}
