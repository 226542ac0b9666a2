// `npm run test:recipes` writes the blocks of docs/scoped-rights.md into tmp/recipes/scoped-rights.
import { provideHttpClient } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { TestBed } from '@angular/core/testing';
import { withComponentInputBinding } from '@angular/router';
import { ScopedRights, withScopedRights } from 'ngx-route-security';
import * as documentScope from '../../../tmp/recipes/scoped-rights/document-scope';
import { Documents } from '../../../tmp/recipes/scoped-rights/documents';
import { Header } from '../../../tmp/recipes/scoped-rights/header';
import * as projectScope from '../../../tmp/recipes/scoped-rights/project-scope';
import * as teamScope from '../../../tmp/recipes/scoped-rights/team-scope';
import { Permissions } from './permissions';
import { startApp } from '../../ngx-route-security/src/test-support/app';
import { requests } from './requests';

function start() {
  const table = { path: 'table/:projectId', component: Documents, resolve: { rows: () => rows } };
  const rows = [{ id: 1 }, { id: 2 }, { id: 3 }];
  return startApp([...projectScope.routes, table], {
    user: { id: 'ada', roles: ['ADMIN'], claims: { teams: { 'a/b': ['LEAD'] } } },
    features: [projectScope.feature, teamScope.feature, documentScope.feature],
    providers: [provideHttpClient(), provideHttpClientTesting()],
    routerFeatures: [withComponentInputBinding()],
  });
}

describe('the page on scoped rights', () => {
  it("opens a project's board to a viewer, and not its settings", async () => {
    const app = start();
    const opened = app.open('/projects/a%2Fb/board');
    const [request] = await requests('/api/projects/a%2Fb/rights');
    request.flush({ roles: ['VIEWER'] });
    expect(await opened).toBe('/projects/a%2Fb/board');
    expect(await app.open('/projects/a%2Fb/settings')).toBe('/denied?reason=insufficient_roles');
  });

  it("reads a team's rights from a claim, and adds the global roles", async () => {
    const { security } = start();
    const ask = async (role: string, teamId: string) => {
      const rules = { rightsIn: 'team', rolesAllowed: [role] };
      return (await security.evaluate({ rules, params: { orgId: 'a', teamId } })).granted;
    };
    expect([await ask('LEAD', 'b'), await ask('ADMIN', 'b')]).toEqual([true, true]);
    expect(await ask('ADMIN', 'c')).toBeFalse();
  });

  it("shows a board's name, from the loader or from its creation", async () => {
    let name = 'First';
    const load = jasmine.createSpy().and.callFake(async () => ({ roles: [], data: { name } }));
    const app = startApp([{ path: 'b/:boardId', component: Header }], {
      user: { id: 'ada' },
      features: [withScopedRights('board', { params: ['boardId'], load })],
    });
    const shownAt = async (url: string) => (await app.open(url), await app.settle(), app.shown());
    expect(await shownAt('/b/1')).toBe('First');
    const header = TestBed.runInInjectionContext(() => new Header());
    name = 'Renamed';
    header.onMembersChanged(1);
    header.onCreated(2, 'Second');
    expect([await shownAt('/b/1'), await shownAt('/b/2')]).toEqual(['Renamed', 'Second']);
    expect(load).toHaveBeenCalledTimes(2);
  });

  it("gives a rule's answer as an observable, which lets go of its key at the end", async () => {
    const app = start();
    const rights = TestBed.inject(ScopedRights);
    const seen: boolean[] = [];
    const subscription = TestBed.inject(Permissions)
      .allows({ rightsIn: 'project', rolesAllowed: ['OWNER'] }, { projectId: 'A' })
      .subscribe((granted) => seen.push(granted));
    const [request] = await requests('/api/projects/A/rights');
    request.flush({ roles: ['OWNER'] });
    await app.settle();
    rights.set('project', { projectId: 'A' }, { roles: ['VIEWER'] });
    await app.settle();
    expect(seen).toEqual([true, false]);
    subscription.unsubscribe();
    rights.invalidate('project');
    expect(TestBed.inject(HttpTestingController).match(() => true)).toEqual([]);
  });

  it("maps AuthZEN's evaluations to the buttons of the table", async () => {
    const app = start();
    await app.open('/table/A');
    const [project] = await requests('/api/projects/A/rights');
    project.flush({ roles: ['OWNER'] });
    const [policy] = await requests('/api/access/v1/evaluations');
    const { subject, evaluations } = policy.request.body;
    expect([subject, evaluations.length]).toEqual([{ type: 'user', id: 'ada' }, 9]);
    const allowed = ['1 edit', '1 delete', '2 edit'];
    policy.flush({
      evaluations: evaluations.map(({ resource, action }) => ({
        decision: allowed.includes(`${resource.id} ${action.name}`),
      })),
    });
    await app.settle();
    const buttons = [...app.fixture.nativeElement.querySelectorAll('button')];
    expect(buttons.map((one) => (one.disabled ? '-' : one.textContent)).join()).toBe(
      'Upload,Edit,Delete,Edit,-',
    );
  });
});
