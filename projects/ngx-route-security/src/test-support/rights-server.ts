import { Rights, RightsLoadContext, withScopedRights } from 'ngx-route-security';
import { deferred } from './app';

export const OWNER: Rights = { roles: ['OWNER'], authorities: ['edit'] };
export const VIEWER: Rights = { roles: ['VIEWER'] };
export const MEMBERS = { rightsIn: 'project' };
export const VISITORS = { rightsIn: 'project', allowGuests: true };
export const OWNERS = { rightsIn: 'project', rolesAllowed: ['OWNER'] };
export const EDITORS = { rightsIn: 'document', authoritiesRequired: ['edit'] };

/** User 1 owns project A, views B, and may edit the documents with an even id. Others have no rights. */
export function rightsServer(more: { maxAgeMs?: number; maxBatch?: number } = {}) {
  let gate: Promise<unknown> | undefined;
  const server = {
    projects: { '1 A': OWNER, '1 B': VIEWER } as Record<string, Rights | null>,
    isDown: false,
    /** Each as the user's id and the project's. */
    calls: [] as string[],
    batches: [] as string[][],
    signals: [] as AbortSignal[],
    /** Holds the answers back, and gives a function that lets them go. */
    hold() {
      const { promise, resolve } = deferred<undefined>();
      gate = promise;
      return () => resolve(undefined);
    },
    features: [
      withScopedRights('project', {
        params: ['projectId'],
        maxAgeMs: more.maxAgeMs,
        load: ({ projectId }, context): Promise<Rights | null> => {
          const key = `${context.user.id} ${projectId}`;
          server.calls.push(key);
          return answer(server.projects[key] ?? null, context);
        },
      }),
      withScopedRights('document', {
        params: ['documentId'],
        ...more,
        loadMany: (list, context): Promise<Rights[]> => {
          const ids = list.map(({ documentId }) => documentId);
          server.batches.push(ids);
          const mayEdit = (id: string) => context.user.id === '1' && Number(id) % 2 === 0;
          return answer(
            ids.map((id) => (mayEdit(id) ? OWNER : VIEWER)),
            context,
          );
        },
      }),
    ],
  };
  async function answer<T>(value: T, { signal }: RightsLoadContext): Promise<T> {
    server.signals.push(signal);
    await gate;
    if (server.isDown) throw new Error('down');
    return value;
  }
  return server;
}

/** Gives a function that moves `Date.now()`, and no timer. */
export function shiftedClock() {
  let now = Date.now();
  spyOn(Date, 'now').and.callFake(() => now);
  return (ms: number) => (now += ms);
}
