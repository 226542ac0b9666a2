import { Identity, injectAccess, withScopedRights } from 'ngx-route-security';
import { auditRoutes, provideRouteSecurityTesting } from 'ngx-route-security/testing';
import { of } from 'rxjs';

withScopedRights('team', {
  params: ['org', 'team'],
  load: ({ org, team }, { user }) => of({ roles: [org.trim(), team.trim(), user.id] }),
});
withScopedRights('team', {
  params: ['team'],
  loadMany: async (list) => list.map(({ team }) => (team.length ? {} : null)),
  maxBatch: 50,
});
// @ts-expect-error a parameter that is not listed
withScopedRights('team', { params: ['team'], load: ({ org }) => ({ roles: [org] }) });
// @ts-expect-error neither of the loaders
withScopedRights('team', { params: ['team'] });
// @ts-expect-error both loaders
withScopedRights('team', { params: ['team'], load: () => null, loadMany: () => [] });
// @ts-expect-error a list of roles is not rights
withScopedRights('team', { params: ['team'], load: () => ['OWNER'] });

withScopedRights('team', {
  params: ['team'],
  allowGuests: true,
  load: ({ team }, { user }) => ({ roles: [team, user?.id ?? 'GUEST'] }),
});
withScopedRights('team', {
  params: ['team'],
  allowGuests: true,
  // @ts-expect-error a guest has no id
  loadMany: (list, { user }) => list.map(() => ({ roles: [user.id] })),
});
withScopedRights<'team'>('team', {
  params: ['team'],
  allowGuests: false,
  load: (_, { user }) => ({ roles: [user.id] }),
});

export const granted: boolean = injectAccess({ signedIn: true }, () => ({ id: 1 }))().granted;
// @ts-expect-error a misspelt rule
injectAccess({ rolesAlowed: ['OWNER'] });

/** An app's user may have had a field of this name all along. */
interface Me extends Identity {
  rights: string[];
}

export function actAs(me: Me) {
  provideRouteSecurityTesting(me);
  return auditRoutes([], { me, ada: { id: '2', rights: { team: () => null } } });
}
