// The README's first two blocks, which `npm run test:recipes` writes into tmp/recipes.
import { HttpClient } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { provideLocationMocks } from '@angular/common/testing';
import { TestBed } from '@angular/core/testing';
import { provideRouter, Router } from '@angular/router';
import { Auth, providers } from '../../../tmp/recipes/readme/sample-0';
import { Menu, routes } from '../../../tmp/recipes/readme/sample-1';
import { until } from '../../ngx-route-security/src/test-support/app';
import { requests, UNAUTHORIZED } from './requests';

describe("the README's set-up for an existing app", () => {
  it('signs in to the deep link, fills the menu, and leaves on a 401', async () => {
    sessionStorage.clear();
    TestBed.configureTestingModule({
      providers: [
        provideRouter(routes),
        providers,
        provideLocationMocks(),
        provideHttpClientTesting(),
      ],
    });
    const router = TestBed.inject(Router);
    const { items } = TestBed.inject(Menu);
    const expectAt = async (url, labels) => {
      await until(() => router.url === url);
      expect([router.url, items().map(({ label }) => label)]).toEqual([url, labels]);
    };

    void router.navigateByUrl('/users?page=2');
    (await requests('/api/me'))[0].flush(null, UNAUTHORIZED);
    await expectAt('/login', []);

    TestBed.inject(Auth).me.reload();
    (await requests('/api/me'))[0].flush({ login: 'ada', authorities: ['ADMIN'] });
    await expectAt('/users?page=2', ['Users']);

    TestBed.inject(HttpClient)
      .get('/api/users')
      .subscribe({ error: () => undefined });
    TestBed.inject(HttpTestingController).expectOne('/api/users').flush(null, UNAUTHORIZED);
    await expectAt('/login', []);
  });
});
