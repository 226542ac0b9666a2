// The README's examples, which `npm run test:recipes` writes into tmp/recipes.
import { HttpClient } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { provideLocationMocks } from '@angular/common/testing';
import { TestBed } from '@angular/core/testing';
import { provideRouter, Router } from '@angular/router';
import { ROUTE_SECURITY_EVALUATORS, RouteAccess } from 'ngx-route-security';
import { Session } from 'ngx-route-security/session';
import { of } from 'rxjs';
import { notSuspended, providers, routes, user } from '../../../tmp/recipes/readme/sample-0';
import { providers as session } from '../../../tmp/recipes/readme/sample-1';
import { until } from '../../ngx-route-security/src/test-support/app';
import { expectUrl, visit } from './navigating';
import { requests, UNAUTHORIZED } from './requests';

describe("the README's first example", () => {
  beforeEach(() => {
    sessionStorage.clear();
    user.set(null);
    TestBed.configureTestingModule({ providers: [providers, provideLocationMocks()] });
  });

  it('signs in to the deep link, and leaves it when the role goes', async () => {
    visit('/users?page=2');
    await expectUrl('/login');
    user.set({ id: 'ada', roles: ['ADMIN'] });
    await expectUrl('/users?page=2');
    user.set({ id: 'ada', roles: [] });
    await expectUrl('/denied?reason=insufficient_roles');
  });

  for (const url of ['/reports', '/users']) {
    it(`opens ${url} after a sign-in, until the evaluator denies`, async () => {
      visit(url);
      await expectUrl('/login');
      user.set({ id: 'ada', roles: ['ADMIN'] });
      await expectUrl(url);
      user.set({ id: 'ada', roles: ['ADMIN'], claims: { suspended: true } });
      await expectUrl('/denied?reason=suspended');
    });
  }
});

describe("the README's example with the session", () => {
  function open(link: string) {
    sessionStorage.clear();
    TestBed.configureTestingModule({
      providers: [
        provideRouter(routes),
        session,
        { provide: ROUTE_SECURITY_EVALUATORS, useValue: notSuspended, multi: true },
        provideLocationMocks(),
        provideHttpClientTesting(),
      ],
    });
    const router = TestBed.inject(Router);
    const menu = TestBed.runInInjectionContext(() =>
      TestBed.inject(RouteAccess).menu([{ link: '/users' }, { link: '/reports' }], {
        link: (item) => item.link,
      }),
    );
    void router.navigateByUrl(link);
    return async (url: string, links: string[]) => {
      await until(() => router.url === url && menu().length === links.length);
      expect([router.url, menu().map((item) => item.link)]).toEqual([url, links]);
    };
  }

  async function answerWith(body: object | null) {
    const [request] = await requests('/api/me');
    request.flush(body, body ? {} : UNAUTHORIZED);
  }

  it('signs in to the deep link, fills the menu, and leaves on a 401', async () => {
    const expectAt = open('/users?page=2');
    await answerWith(null);
    await expectAt('/login', []);

    void TestBed.inject(Session).signIn(of(null));
    await answerWith({ id: 'ada', roles: ['ADMIN'] });
    await expectAt('/users?page=2', ['/users', '/reports']);

    TestBed.inject(HttpClient)
      .get('/api/users')
      .subscribe({ error: () => undefined });
    TestBed.inject(HttpTestingController).expectOne('/api/users').flush(null, UNAUTHORIZED);
    await answerWith(null);
    await expectAt('/login', []);
  });

  it('opens the route with the guard alone to any user, until the evaluator denies', async () => {
    const expectAt = open('/reports');
    await answerWith({ id: 'bo', roles: [] });
    await expectAt('/reports', ['/reports']);

    void TestBed.inject(Session).refresh();
    await answerWith({ id: 'bo', roles: ['ADMIN'], claims: { suspended: true } });
    await expectAt('/denied?reason=suspended', []);
  });
});
