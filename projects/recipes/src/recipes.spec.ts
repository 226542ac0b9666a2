// `npm run test:recipes` writes the blocks of docs/recipes.md into tmp/recipes.
import { HttpClient } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { inject } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { withGate, withIdentity, withReevaluation, withScopedRights } from 'ngx-route-security';
import { widen } from '../../../tmp/recipes/all-authorities';
import * as closeDialogs from '../../../tmp/recipes/close-dialogs';
import * as firstTab from '../../../tmp/recipes/first-tab';
import * as lateRoutes from '../../../tmp/recipes/late-routes';
import * as logout from '../../../tmp/recipes/logout';
import * as notFound from '../../../tmp/recipes/not-found';
import * as storedJwt from '../../../tmp/recipes/stored-jwt';
import * as superuser from '../../../tmp/recipes/superuser';
import * as termsGate from '../../../tmp/recipes/terms-gate';
import * as toast from '../../../tmp/recipes/toast';
import * as refreshAndRetry from './refresh-and-retry';
import {
  ADMIN,
  ADMINS,
  AppOptions,
  drain,
  guarded,
  startApp,
  until,
  USER,
} from '../../ngx-route-security/src/test-support/app';
import { requests, UNAUTHORIZED } from './requests';
import { Auth } from './token-resource';

function start(options: AppOptions, routes: any[] = []) {
  return startApp([guarded('admin', ADMINS), ...routes], {
    ...options,
    features: [withReevaluation(), ...(options.features ?? [])],
    providers: [options.providers ?? [], provideHttpClientTesting()],
  });
}

describe('the recipe for', () => {
  it('a token and then a profile waits for the profile, and ends on the deep link', async () => {
    localStorage.removeItem('token');
    const app = start({ features: [withIdentity(() => inject(Auth).me)] });
    expect(await app.open('/admin?tab=1')).toBe('/login');
    TestBed.inject(Auth).token.set('abc');
    void app.security.resumeNavigation();
    const [me] = await requests('/api/me');
    expect(me.request.headers.get('Authorization')).toBe('Bearer abc');
    me.flush(ADMIN);
    expect([await app.settle(), app.created]).toEqual(['/admin?tab=1', ['login', 'admin']]);
  });

  describe('a JWT in storage', () => {
    const jwt = (seconds) =>
      `e30.${btoa(JSON.stringify({ sub: '9', roles: ['ADMIN'], exp: Date.now() / 1000 + seconds }))}.x`;
    afterEach(() => localStorage.removeItem('jwt'));

    it("signs in, outlives a reload, and follows another tab's sign-out", async () => {
      start({ features: [storedJwt.feature] });
      TestBed.inject(storedJwt.Jwt).set(jwt(60));
      const app = start({ features: [storedJwt.feature] });
      expect(await app.open('/admin')).toBe('/admin');
      localStorage.removeItem('jwt');
      dispatchEvent(new StorageEvent('storage'));
      expect(await app.settle()).toBe('/login');
    });

    it('takes an expired or a damaged token for a guest', async () => {
      for (const token of [jwt(-1), 'junk', 'a.%%.c']) {
        localStorage.setItem('jwt', token);
        const app = start({ features: [storedJwt.feature] });
        expect([await app.open('/admin'), app.errors]).toEqual(['/login', []]);
      }
    });
  });

  describe('a 401 with refresh and retry', () => {
    async function failTwice() {
      const app = start({ user: ADMIN, providers: [refreshAndRetry.providers] });
      await app.open('/admin');
      const results: unknown[] = [];
      const observer = { next: (body) => results.push(body), error: (e) => results.push(e.status) };
      for (let call = 0; call < 2; call++)
        TestBed.inject(HttpClient).get('/api/a').subscribe(observer);
      for (const request of await requests('/api/a')) request.flush(null, UNAUTHORIZED);
      const [refresh, ...more] = await requests('/api/refresh');
      expect(more).toEqual([]);
      return { app, results, refresh };
    }

    it('refreshes once, retries, and keeps the page', async () => {
      const { app, results, refresh } = await failTwice();
      refresh.flush(null);
      for (const request of await requests('/api/a')) request.flush('ok');
      expect([await app.settle(), results]).toEqual(['/admin', ['ok', 'ok']]);
      TestBed.inject(HttpTestingController).verify();
    });

    it('signs out when the refresh is refused, and remembers the page', async () => {
      const { app, results, refresh } = await failTwice();
      refresh.flush(null, UNAUTHORIZED);
      await until(() => results.length === 2);
      expect([await app.settle(), results]).toEqual(['/login', [401, 401]]);
      expect(app.security.getPreAuthenticationLocation()).toBe('/admin');
    });

    for (const [status, end, result] of [
      [400, '/login', 401],
      [503, '/admin', 503],
    ] as const) {
      it(`ends on ${end} when the refresh gets a ${status}`, async () => {
        const { app, results, refresh } = await failTwice();
        refresh.flush(null, { status, statusText: 'No' });
        await until(() => results.length === 2);
        expect([await app.settle(), results]).toEqual([end, [result, result]]);
      });
    }

    it('finishes a refresh whose request is cancelled, and keeps other tabs from theirs', async () => {
      const app = start({ user: ADMIN, providers: [refreshAndRetry.providers] });
      await app.open('/admin');
      const call = TestBed.inject(HttpClient).get('/api/a').subscribe();
      (await requests('/api/a'))[0].flush(null, UNAUTHORIZED);
      const [refresh] = await requests('/api/refresh');
      call.unsubscribe();
      const isFree = await navigator.locks.request('refresh', { ifAvailable: true }, Boolean);
      expect([refresh.cancelled, isFree]).toEqual([false, false]);
    });
  });

  it('a gate holds the user at the terms, and then goes on', async () => {
    const app = start({ user: ADMIN, features: [termsGate.feature] }, termsGate.routes);
    expect(await app.open('/admin?tab=1')).toBe('/terms');
    await app.settle();
    app.fixture.nativeElement.querySelector('button').click();
    expect(await app.settle()).toBe('/admin?tab=1');
    app.store.signIn({ ...ADMIN, id: 'next' });
    expect(await app.settle()).toBe('/terms');
  });

  it('a toast shows at each denial, and leaves the page', async () => {
    const app = start({ user: USER, config: toast.settings }, [guarded('a', { signedIn: true })]);
    expect(await app.open('/admin')).toBe('/home');
    await app.open('/a');
    const view = TestBed.createComponent(toast.Toast);
    const text = () => (view.detectChanges(), view.nativeElement.textContent);
    for (let denial = 0; denial < 2; denial++) {
      expect(await app.open('/admin')).toBe('/a');
      expect(text()).toContain('You cannot open');
      view.nativeElement.querySelector('button').click();
      expect(text()).toBe('');
    }
  });

  it('a toast does not show for a sign-in, and goes by itself', async () => {
    const routes = [guarded('in', { guestOnly: true })];
    const app = start({ user: USER, config: { ...toast.settings, homeLocation: '/home' } }, routes);
    const view = TestBed.createComponent(toast.Toast);
    const text = () => (view.detectChanges(), view.nativeElement.textContent);
    expect([await app.open('/in'), text()]).toEqual(['/home', '']);
    const timeout = spyOn(window, 'setTimeout').and.callThrough();
    await app.open('/admin');
    expect(text()).toContain('You cannot open');
    const [hide] = timeout.calls.allArgs().find(([, ms]) => ms === 8000) ?? [];
    (hide as () => void)();
    expect(text()).toBe('');
  });

  it('not found shows the same for a denied URL as for a missing one', async () => {
    const app = start({ user: USER, config: notFound.settings }, notFound.routes);
    for (const url of ['/admin', '/nothing']) {
      await app.open(url);
      expect([app.shown(), app.location.path()]).toEqual(['Not found', url]);
    }
  });

  it('a superuser passes roles and conditions, but not denyAll or a gate', async () => {
    const routes = [guarded('own', { allowIf: () => false }), guarded('off', { denyAll: true })];
    const options = { user: { id: '0', roles: ['ROOT'] }, providers: [superuser.providers] };
    const app = start(options, routes);
    expect([await app.open('/admin'), await app.open('/own')]).toEqual(['/admin', '/own']);
    expect(await app.open('/off')).toBe('/denied?reason=access_forbidden');
    app.store.signIn(USER);
    expect(await app.open('/admin')).toBe('/denied?reason=insufficient_roles');
    const gate = withGate({ isPassed: () => false, location: '/home' });
    expect(await start({ ...options, features: [gate] }).open('/admin')).toBe('/home');
  });

  it('a superuser of authorities alone does not pass roles', async () => {
    const routes = [guarded('write', { authoritiesRequired: ['write'] })];
    const app = start({ user: widen({ id: '0', roles: ['ROOT'] }, ['write']) }, routes);
    expect(await app.open('/write')).toBe('/write');
    expect(await app.open('/admin')).toBe('/denied?reason=insufficient_roles');
    app.store.signIn(widen(USER, ['write']));
    expect(await app.open('/write')).toBe('/denied?reason=insufficient_authorities');
  });

  it('late routes keeps a deep link until they are there, and holds their rules', async () => {
    const app = start({}, lateRoutes.routes);
    expect(await app.open('/sales?year=2')).toBe('/login');
    TestBed.inject(HttpTestingController).verify();
    app.store.signIn(USER);
    void app.security.resumeNavigation();
    (await requests('/api/routes'))[0].flush([
      { path: 'sales', rules: { rolesAllowed: ['USER'] } },
      { path: 'pay', rules: ADMINS },
    ]);
    expect([await app.settle(), app.shown()]).toEqual(['/sales?year=2', 'Report']);
    expect(await app.open('/pay')).toBe('/denied?reason=insufficient_roles');
  });

  it('the first tab opens the one that the user may, and keeps the other closed', async () => {
    const app = start({ user: ADMIN }, firstTab.routes);
    expect(await app.open('/account')).toBe('/account/billing');
    await app.open('/home');
    app.store.signIn(USER);
    expect(await app.open('/account')).toBe('/account/profile');
    expect(await app.open('/account/billing')).toBe('/denied?reason=insufficient_roles');
    app.store.signOut();
    expect(await app.open('/account')).toBe('/login');
  });

  it('the first tab sends a guest to sign in, also in an app with a ** route', async () => {
    const app = start({}, [...firstTab.routes, ...notFound.routes]);
    expect(await app.open('/account/billing')).toBe('/login');
    app.store.signIn(USER);
    expect(await app.open('/account')).toBe('/account/profile');
  });

  it('the first tab serves as the start page under an empty path', async () => {
    const app = start({ user: USER }, [{ ...firstTab.routes[0], path: '' }, ...notFound.routes]);
    expect(await app.open('/')).toBe('/profile');
    app.store.signOut();
    expect(await app.open('/billing')).toBe('/login');
    expect([await app.open('/nothing'), app.shown()]).toEqual(['/nothing', 'Not found']);
  });

  it("a superuser opens every project to the global role, and nothing to a project's", async () => {
    const scope = withScopedRights('project', {
      params: ['id'],
      load: (_, { user }) => (user.id === USER.id ? { roles: ['ROOT'] } : null),
    });
    const app = start({ user: USER, features: [scope], providers: [superuser.providers] }, [
      guarded('p/:id', { rightsIn: 'project', rolesAllowed: ['OWNER'] }),
    ]);
    expect(await app.open('/p/1')).toBe('/denied?reason=insufficient_roles');
    app.store.signIn({ id: '0', roles: ['ROOT'] });
    expect(await app.open('/p/1')).toBe('/p/1');
  });

  it('a logout route ends at home, and is never remembered', async () => {
    const app = start({ user: ADMIN }, logout.routes);
    await app.open('/admin');
    void app.open('/logout');
    const [request] = await requests('/api/logout');
    await drain();
    request.flush(null);
    expect(await app.settle()).toBe('/home');
    expect(await app.open('/logout')).toBe('/login');
    expect(app.security.getPreAuthenticationLocation()).toBeNull();
  });

  it('closing dialogs does so for a sign-out or another user, not for a refresh', async () => {
    const dialog = document.body.appendChild(document.createElement('dialog'));
    const app = start({ user: USER, providers: [closeDialogs.providers] });
    const states: boolean[] = [];
    for (const user of [{ ...USER }, ADMIN, null]) {
      await app.settle();
      dialog.show();
      if (user) app.store.signIn(user);
      else app.store.signOut();
      await app.settle();
      states.push(dialog.open);
    }
    dialog.remove();
    expect(states).toEqual([true, false, false]);
  });
});
