import { Identity, MadeUpUser } from 'ngx-route-security';
import accounts from './accounts.json';
import { PRIVATE_PROJECTS, rightsInProject } from '../projects/project-data';

export const ACCOUNTS = accounts.map(({ id, roles, ...claims }) => ({ id, roles, claims }));

const madeUp = (user: Identity): MadeUpUser => ({
  ...user,
  rights: { project: ({ projectId }) => rightsInProject(user.id, projectId) },
});

/** The columns of the access table. */
export const USERS = {
  Guest: null,
  ...Object.fromEntries(ACCOUNTS.map((user) => [user.claims.name, madeUp(user)])),
};

/** The parameters of its rows. */
export const SAMPLES = { id: '1', projectId: [...PRIVATE_PROJECTS.keys()] };
