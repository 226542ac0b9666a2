// The code of docs/migration.md, which `npm run test:recipes` writes into tmp/recipes.
import { HttpClient, provideHttpClient, withInterceptors } from '@angular/common/http';
import { provideHttpClientTesting } from '@angular/common/http/testing';
import { provideLocationMocks } from '@angular/common/testing';
import { inject } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { CanActivateFn, provideRouter, Router, Routes } from '@angular/router';
import { accessRules } from 'ngx-route-security';
import { AuthService } from '../../../tmp/recipes/migration/auth.service';
import { security } from '../../../tmp/recipes/migration/security';
import { unauthorized } from '../../../tmp/recipes/migration/unauthorized';
import { expectUrl, visit } from './navigating';
import { requests, UNAUTHORIZED } from './requests';

describe('an app halfway through its migration', () => {
  const ADA = { login: 'ada', roles: ['ADMIN'] };
  const oldGuard: CanActivateFn = (_, { url }) =>
    !!inject(AuthService).user$.value ||
    inject(Router).createUrlTree(['/login'], { queryParams: { returnUrl: url } });
  const routes: Routes = [
    { path: 'login', data: accessRules({ guestOnly: true }), children: [] },
    { path: 'denied', children: [] },
    { path: 'old', canActivate: [oldGuard], children: [] },
    { path: 'users', data: accessRules({ rolesAllowed: ['ADMIN'] }), children: [] },
  ];

  beforeEach(() => {
    sessionStorage.clear();
    TestBed.configureTestingModule({
      providers: [
        provideRouter(routes),
        security,
        provideHttpClient(withInterceptors([unauthorized])),
        provideHttpClientTesting(),
        provideLocationMocks(),
      ],
    });
  });

  async function answer(url: string, body: object | null) {
    const [request] = await requests(url);
    request.flush(body, body ? {} : UNAUTHORIZED);
  }

  // The service's constructor sends a request through the interceptor, which asks about the user.
  for (const creator of ['the app', 'the library']) {
    it(`restores the user when ${creator} creates the service`, async () => {
      if (creator === 'the app') TestBed.inject(AuthService);
      visit('/users');
      await answer('/api/me', ADA);
      await expectUrl('/users');
    });

    it(`sends a guest to sign in when ${creator} creates the service`, async () => {
      if (creator === 'the app') TestBed.inject(AuthService);
      visit('/users');
      await answer('/api/me', null);
      await expectUrl('/login');
      TestBed.inject(AuthService).user$.next(ADA);
      await expectUrl('/users');
    });
  }

  it('returns to the URL that a remaining guard has named', async () => {
    visit('/old?tab=1');
    await answer('/api/me', null);
    await expectUrl('/login?returnUrl=%2Fold%3Ftab%3D1');
    TestBed.inject(AuthService).user$.next(ADA);
    await expectUrl('/old?tab=1');
  });

  it('signs out on a 401, and returns after the login', async () => {
    visit('/users?page=2');
    await answer('/api/me', ADA);
    await expectUrl('/users?page=2');

    TestBed.inject(HttpClient)
      .get('/api/users')
      .subscribe({ error: () => undefined });
    await answer('/api/users', null);
    await expectUrl('/login');
    TestBed.inject(AuthService).user$.next(ADA);
    await expectUrl('/users?page=2');
  });
});
