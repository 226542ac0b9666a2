import { HttpClient } from '@angular/common/http';
import { inject } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import fc from 'fast-check';
import { injectRights, Rights, ScopedRights, withScopedRights } from 'ngx-route-security';
import { guarded } from '../../src/test-support/app';
import { AN_HOUR, ensure, RUNS, settings } from '../../src/test-support/property-settings';
import { VISITORS } from '../../src/test-support/rights-server';
import {
  ADA,
  BO,
  browser,
  startSessionApp,
  useSessionBrowser,
} from '../../src/test-support/session-app';

const cookie = fc.constantFrom(null, ADA, BO);
const event = fc.oneof(
  fc.tuple(fc.constantFrom('cookie', 'cookie', 'news'), cookie),
  fc.tuple(fc.constant('open'), fc.constantFrom('A', 'B')),
  fc.tuple(fc.constantFrom('invalidate', 'invalidate', 'leave', 'return')),
);

/** The server's answer says whose cookie it was given to. */
async function play(first: typeof ADA | null, events: any[][]) {
  const load = ({ id }) => inject(HttpClient).get<Rights>(`/api/rights/${id}`);
  const app = await startSessionApp('/p/A', {
    user: first,
    prompt: false,
    routes: [guarded('p/:id', VISITORS)],
    features: [withScopedRights('project', { params: ['id'], allowGuests: true, load })],
    prepare: (server) => {
      const get = () => ({ body: { roles: ['VIEWER'], data: server.user?.id ?? 'guest' } });
      for (const id of 'AB') Object.defineProperty(server.overrides, `/api/rights/${id}`, { get });
    },
  });
  const shown = TestBed.runInInjectionContext(() => injectRights('project', { id: 'B' }));
  const acts = {
    cookie: (user: unknown) => (app.server.user = user),
    news: (user: unknown) => app.hear('changed', user),
    open: (id: string) => void app.router.navigateByUrl(`/p/${id}`),
    invalidate: () => TestBed.inject(ScopedRights).invalidate('project'),
    leave: () => ((browser.hasFocus = false), app.tell('blur')),
    return: () => ((browser.hasFocus = true), app.tell('focus')),
  };
  for (const [name, argument] of events) {
    acts[name](argument);
    await (shown(), app.wait());
    const [owner, user] = [shown()?.data, app.session.user()?.id ?? 'guest'];
    ensure(!owner || owner === user, `${user} was shown the answer for ${String(owner)}`);
  }
}

describe('the answers of a scope with guests, however the cookie changes', () => {
  useSessionBrowser();

  it(
    'serve only the user or guest whom the server gave them to',
    async () => {
      const property = fc.asyncProperty(
        cookie,
        fc.array(event, { minLength: 3, maxLength: 8 }),
        play,
      );
      const reporter = ({ failed, counterexample, errorInstance }) => {
        if (failed)
          throw new Error(`${errorInstance.message}, for ${fc.stringify(counterexample)}`);
      };
      await expectAsync(
        fc.assert(property, { ...settings, numRuns: Math.ceil(RUNS / 25), reporter } as any),
      ).toBeResolved();
    },
    AN_HOUR,
  );
});
