import { inject, provideAppInitializer } from '@angular/core';
import { provideRouter, Router, UrlHandlingStrategy } from '@angular/router';
import { accessRules, provideRouteSecurity, withGlobalGuard } from 'ngx-route-security';
import { ADMINS, guarded, lazy, page, PUBLIC } from '../../test-support/app';
import { useBootstrappedApps } from '../../test-support/bootstrapped-app';

describe("an app that replaces its URL handling strategy's method", () => {
  const bootstrap = useBootstrappedApps();
  const replace = provideAppInitializer(() => {
    inject(Router);
    inject(UrlHandlingStrategy).shouldProcessUrl = () => true;
  });

  for (const url of ['/admin', '/lazy/x', '/plain']) {
    it(`still sends a guest from ${url} to the login page`, async () => {
      const loadChildren = lazy([page('x')]);
      const routes = [
        guarded('login', PUBLIC),
        page('admin', { data: accessRules(ADMINS) }),
        { path: 'lazy', data: accessRules(ADMINS), loadChildren },
        page('plain'),
      ];
      const security = provideRouteSecurity(withGlobalGuard());
      const app = await bootstrap(url, [provideRouter(routes), security, replace]);
      await app.expectPage('login');
      await app.router.navigateByUrl(url);
      expect([app.created, app.errors, loadChildren.calls.count()]).toEqual([['login'], [], 0]);
      expect(app.security.getPreAuthenticationLocation()).toBe(url);
    });
  }
});
