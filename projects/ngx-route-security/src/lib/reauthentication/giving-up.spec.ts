import { HttpClient } from '@angular/common/http';
import { resource, VERSION } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import * as angularRouter from '@angular/router';
import { withReauthentication } from 'ngx-route-security';
import { firstValueFrom } from 'rxjs';
import { ADMIN, deferred, guarded, Page, USER } from '../../test-support/app';
import { startResourceApp } from '../../test-support/resource-app';

const load = () => firstValueFrom(TestBed.inject(HttpClient).get('/api/orders')).catch(() => null);

const senders: Record<string, () => { route: object; routerFeatures?: any[] }> = {
  resolver: () => ({ route: { resolve: { data: load } } }),
  // As for a route resource, no router event follows the request.
  'component loader': () => ({
    route: { component: undefined, loadComponent: () => load().then(() => Page) },
  }),
};
if (Number(VERSION.major) >= 22) {
  senders['resource'] = () => ({
    route: { resources: () => ({ data: resource({ loader: load }) }) },
    routerFeatures: [Reflect.get(angularRouter, 'withRouterResources')()],
  });
}

describe('a user who gives up at the prompt', () => {
  for (const [name, setUp] of Object.entries(senders)) {
    for (const [next, end] of [
      [USER, '/orders/7'],
      [ADMIN, '/home'],
    ] as const) {
      it(`leaves the route whose ${name} got the 401 remembered: user ${next.id} ends on ${end}`, async () => {
        const answer = deferred();
        const { route, routerFeatures } = setUp();
        const app = startResourceApp([guarded('edit', {}), guarded('orders/:id', {}, route)], {
          user: USER,
          routerFeatures,
          features: [withReauthentication({ prompt: () => answer.promise })],
          config: { authenticationLocation: ({ params }) => `/login?order=${params['id']}` },
        });
        await app.enter('/edit');
        void app.router.navigateByUrl('/orders/7', { state: { row: 2 } });
        await app.answer('/api/orders', 401);
        answer.resolve(false);
        expect(await app.flush()).toBe('/login?order=7');
        expect(app.security.getPreAuthenticationLocation()).toBe('/orders/7');

        app.me().set(next);
        await app.flush();
        app.server.open('/api/orders').forEach((request) => request.answer(200));
        expect(await app.flush()).toBe(end);
        expect((app.location.getState() as any).row).toBe(next === USER ? 2 : undefined);
      });
    }
  }
});
