// A program of its own, because the declaration holds for a whole app.
import {
  accessRules,
  Identity,
  injectAccess,
  injectRights,
  RouteSecurityContext,
  ScopedRights,
  withRoleHierarchy,
  withScopedRights,
} from 'ngx-route-security';
import { provideRouteSecurityTesting } from 'ngx-route-security/testing';

declare module 'ngx-route-security' {
  interface RouteSecurityNames {
    role: 'ADMIN' | 'EDITOR' | 'USER';
    authority: 'read' | 'write';
    scope: 'project' | 'document' | 'team';
  }
  interface ScopeData {
    team: { name: string };
  }
}

accessRules({
  rolesAllowed: ['ADMIN'],
  authoritiesRequired: ['read'],
  authoritiesAllowed: ['write'],
});
// @ts-expect-error a misspelt role
accessRules({ rolesAllowed: ['ADMN'] });
// @ts-expect-error a role for an authority
accessRules({ authoritiesRequired: ['ADMIN'] });
// @ts-expect-error a misspelt authority
accessRules({ authoritiesAllowed: ['raed'] });

withRoleHierarchy({ ADMIN: ['EDITOR'] });
// @ts-expect-error a misspelt role that includes others
withRoleHierarchy({ ADMN: ['EDITOR'] });
// @ts-expect-error a misspelt role that is included
withRoleHierarchy({ ADMIN: ['EDITR'] });

accessRules({ rightsIn: 'project' });
// @ts-expect-error a misspelt scope
accessRules({ rightsIn: 'projcet' });
// @ts-expect-error a misspelt scope, in a function
injectAccess(() => ({ rightsIn: 'projcet' }));
withScopedRights('project', { params: ['id'], load: () => ({ roles: ['from the server'] }) });
// @ts-expect-error a misspelt scope that is declared
withScopedRights('projcet', { params: ['id'], load: () => null });
provideRouteSecurityTesting({ id: '1', rights: { project: ({ id }) => (id ? {} : null) } });
// @ts-expect-error a misspelt scope of a made-up user
provideRouteSecurityTesting({ id: '1', rights: { projcet: () => null } });

withScopedRights('team', { params: ['id'], load: ({ id }) => ({ roles: [], data: { name: id } }) });
withScopedRights('team', {
  params: ['id'],
  allowGuests: true,
  loadMany: async (list, { user }) =>
    list.map(({ id }) => user && { roles: [], data: { name: id } }),
});
// @ts-expect-error no data, where the scope declares it
withScopedRights('team', { params: ['id'], load: () => ({ roles: [] }) });
// @ts-expect-error data of another type
withScopedRights('team', { params: ['id'], load: () => ({ roles: [], data: { name: 1 } }) });
export const teamName: string | undefined = injectRights('team', { id: 1 })()?.data.name;
// @ts-expect-error the rights may not be known yet
export const teamRoles = injectRights('team')().roles;
// @ts-expect-error data that no one has declared
export const projectName: unknown = injectRights('project')()?.data.name;
// @ts-expect-error a misspelt scope, for a signal
injectRights('projcet');

export function tell(rights: ScopedRights) {
  rights.set('team', { id: 1 }, { roles: [], data: { name: 'a' } });
  rights.set('project', { id: 1 }, null);
  rights.invalidate('project');
  // @ts-expect-error no data, where the scope declares it
  rights.set('team', { id: 1 }, { roles: [] });
  // @ts-expect-error a misspelt scope
  rights.invalidate('projcet');
}

export function ask(context: RouteSecurityContext, fromServer: string[]): Identity {
  context.hasRole('USER');
  context.hasAuthority('read');
  // @ts-expect-error a misspelt role
  context.hasRole('USR');
  // @ts-expect-error a misspelt authority
  context.hasAuthority('raed');
  return { id: '1', roles: fromServer, authorities: fromServer };
}
