// The code of docs/getting-started.md, which `npm run test:recipes` writes into tmp/recipes.
import { provideLocationMocks } from '@angular/common/testing';
import { TestBed } from '@angular/core/testing';
import { Router } from '@angular/router';
import '../../../tmp/recipes/getting-started/src/app/access.spec';
import { appConfig } from '../../../tmp/recipes/getting-started/src/app/app.config';
import { AuthService } from '../../../tmp/recipes/getting-started/src/app/auth.service';
import { Toolbar } from '../../../tmp/recipes/getting-started/src/app/toolbar';
import { pause } from '../../ngx-route-security/src/test-support/app';
import { expectUrl, visit } from './navigating';

describe('getting started', () => {
  const ADA = { login: 'ada', roles: ['ADMIN'] };
  let user: AuthService['user'];

  beforeEach(() => {
    sessionStorage.clear();
    TestBed.configureTestingModule({ providers: [appConfig.providers, provideLocationMocks()] });
    user = TestBed.inject(AuthService).user;
  });

  it('takes a guest through the login to their URL, and off it with the role', async () => {
    user.set(null);
    visit('/users?tab=1');
    await expectUrl('/login');
    user.set(ADA);
    await expectUrl('/users?tab=1');
    user.set({ ...ADA, roles: [] });
    await expectUrl('/denied?reason=insufficient_roles');
  });

  it('waits while the user is restored, and leaves the page when they sign out', async () => {
    visit('/notes');
    await pause();
    expect(TestBed.inject(Router).url).toBe('/');
    user.set(ADA);
    await expectUrl('/notes');
    user.set(null);
    await expectUrl('/login');
  });

  it('shows each user their links and buttons', async () => {
    const fixture = TestBed.createComponent(Toolbar);
    const shownTo = async (someone: typeof ADA | null) => {
      user.set(someone);
      await fixture.whenStable();
      return [...fixture.nativeElement.children].map((child) => child.textContent);
    };
    expect(await shownTo(null)).toEqual([]);
    expect(await shownTo({ login: 'bo', roles: [] })).toEqual(['Notes']);
    expect(await shownTo(ADA)).toEqual(['Notes', 'Users', 'Delete all']);
  });
});
