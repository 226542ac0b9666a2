import { TestBed } from '@angular/core/testing';
import { toObservable } from '@angular/core/rxjs-interop';
import { injectAccess } from 'ngx-route-security';
import { distinctUntilChanged, map, skipWhile } from 'rxjs';
import { drain, startApp, USER } from '../../test-support/app';
import { OWNERS, rightsServer } from '../../test-support/rights-server';

describe("a rule's answer as the manual's observable", () => {
  it("waits for the first answer, outlasts a reload, and is false while another user's loads", async () => {
    const server = rightsServer();
    const app = startApp([], { user: USER, features: server.features });
    const seen: boolean[] = [];
    TestBed.runInInjectionContext(() => toObservable(injectAccess(OWNERS, { projectId: 'A' })))
      .pipe(
        skipWhile(({ pending }) => pending),
        map(({ granted }) => granted),
        distinctUntilChanged(),
      )
      .subscribe((one) => seen.push(one));
    const read = async () => (TestBed.tick(), await drain(), TestBed.tick(), seen);
    expect(await read()).toEqual([true]);
    server.hold();
    app.security.reevaluate();
    expect(await read()).toEqual([true]);
    app.store.signIn({ id: '2' });
    expect(await read()).toEqual([true, false]);
  });
});
