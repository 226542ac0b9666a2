import { TestBed } from '@angular/core/testing';
import { drain, startApp, USER } from '../../ngx-route-security/src/test-support/app';
import { OWNERS, rightsServer } from '../../ngx-route-security/src/test-support/rights-server';
import { Permissions } from './permissions';

describe("a rule's answer as the manual's observable", () => {
  it("waits for the first answer, outlasts a reload, and is false while another user's loads", async () => {
    const server = rightsServer();
    const app = startApp([], { user: USER, features: server.features });
    const seen: boolean[] = [];
    TestBed.inject(Permissions)
      .allows(OWNERS, { projectId: 'A' })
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
