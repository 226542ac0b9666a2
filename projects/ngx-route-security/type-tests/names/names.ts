// A program of its own, because the declaration holds for a whole app.
import { accessRules, Identity, RouteSecurityContext, withRoleHierarchy } from 'ngx-route-security';

declare module 'ngx-route-security' {
  interface RouteSecurityNames {
    role: 'ADMIN' | 'EDITOR' | 'USER';
    authority: 'read' | 'write';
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

export function ask(context: RouteSecurityContext, fromServer: string[]): Identity {
  context.hasRole('USER');
  context.hasAuthority('read');
  // @ts-expect-error a misspelt role
  context.hasRole('USR');
  // @ts-expect-error a misspelt authority
  context.hasAuthority('raed');
  return { id: '1', roles: fromServer, authorities: fromServer };
}
