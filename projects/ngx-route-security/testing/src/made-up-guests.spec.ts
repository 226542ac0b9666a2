import { TestBed } from '@angular/core/testing';
import { provideRouter } from '@angular/router';
import { injectRights, provideRouteSecurity, withScopedRights } from 'ngx-route-security';
import { auditRoutes, provideRouteSecurityTesting } from 'ngx-route-security/testing';
import { changeDetection, guarded, PUBLIC } from '../../src/test-support/app';
import { VIEWER, VISITORS } from '../../src/test-support/rights-server';

const rights = { project: ({ id }: any) => (id === 'open' ? { ...VIEWER, data: 'Open' } : null) };

function start(...args: Parameters<typeof provideRouteSecurityTesting>) {
  const load = jasmine.createSpy('load').and.returnValue(null);
  TestBed.configureTestingModule({
    providers: [
      changeDetection(),
      provideRouter([]),
      provideRouteSecurity(
        withScopedRights('project', { params: ['id'], allowGuests: true, load }),
      ),
      provideRouteSecurityTesting(...args),
    ],
  });
  const read = (id: string) =>
    TestBed.runInInjectionContext(() => injectRights('project', { id }))();
  return { load, read };
}

describe('made-up rights in a scope with guests', () => {
  for (const [name, args] of Object.entries({
    user: [{ id: 'ada', rights }],
    guest: [null, { guestRights: rights }],
  })) {
    it(`reach injectRights() with their data, for a ${name}`, () => {
      const { load, read } = start(...(args as any));
      expect([read('open')?.data, read('closed'), load.calls.count()]).toEqual(['Open', null, 0]);
    });
  }

  it("are the guest's alone in the audit, and for its length", async () => {
    const { load, read } = start();
    const audit = await auditRoutes(
      [guarded('login', PUBLIC), guarded('p/:id', VISITORS)],
      { guest: null, bo: { id: 'bo' } },
      { params: { id: ['open', 'closed'] }, guestRights: rights },
    );
    const reasons = audit.routes
      .slice(1)
      .map(({ access }) => [access['guest']?.reason, access['bo']?.reason]);
    expect(reasons).toEqual([
      [undefined, 'not_a_member'],
      ['authentication_required', 'not_a_member'],
    ]);
    expect([audit.problems, load.calls.count(), read('open')]).toEqual([[], 0, null]);
  });
});
