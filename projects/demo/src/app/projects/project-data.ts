import { Rights } from 'ngx-route-security';

export const PRIVATE_PROJECTS = new Map([
  ['harbour', 'Harbour'],
  ['orchard', 'Orchard'],
]);

/** Anyone may view it, even a guest. */
const PUBLIC_PROJECT = 'commons';

export const PROJECTS = new Map([...PRIVATE_PROJECTS, [PUBLIC_PROJECT, 'Commons']]);

/** By project, and then by user. The Manager is 2, and the Administrator 3. */
const MEMBERS: Record<string, Record<string, string | undefined> | undefined> = {
  harbour: { 2: 'OWNER' },
  orchard: { 2: 'VIEWER', 3: 'OWNER' },
  commons: { 3: 'OWNER' },
};

export const DOCUMENTS = [
  { id: 1, projectId: 'harbour', title: 'Budget', authorId: '2', isSigned: false },
  { id: 2, projectId: 'harbour', title: 'Contract', authorId: '2', isSigned: true },
  { id: 3, projectId: 'harbour', title: 'Site survey', authorId: '3', isSigned: false },
  { id: 4, projectId: 'orchard', title: 'Planting plan', authorId: '3', isSigned: false },
  { id: 5, projectId: 'orchard', title: 'Cost review', authorId: '2', isSigned: false },
  { id: 6, projectId: 'orchard', title: 'Lease', authorId: '3', isSigned: true },
  { id: 7, projectId: 'commons', title: 'Charter', authorId: '3', isSigned: false },
];

/** The policy, which a real app leaves to its server. */
export function rightsInProject(userId = '', projectId = ''): Rights | null {
  const role = MEMBERS[projectId]?.[userId] ?? (projectId === PUBLIC_PROJECT && 'VIEWER');
  return role ? { roles: [role] } : null;
}

/** The author and the project's owner edit, and only the owner deletes, until it is signed. */
export function rightsInDocument(userId: string, documentId: string): Rights | null {
  const found = DOCUMENTS.find(({ id }) => String(id) === documentId);
  const inProject = found && rightsInProject(userId, found.projectId);
  if (!found || !inProject) return null;
  if (found.isSigned) return {};
  if (inProject.roles?.includes('OWNER')) return { authorities: ['edit', 'delete'] };
  return { authorities: found.authorId === userId ? ['edit'] : [] };
}
