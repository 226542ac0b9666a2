// Stands in for a server. It runs in the browser, and protects nothing.
import {
  HttpErrorResponse,
  HttpInterceptorFn,
  HttpRequest,
  HttpResponse,
} from '@angular/common/http';
import { inject } from '@angular/core';
import { Identity } from 'ngx-route-security';
import { map, timer } from 'rxjs';
import { ACCOUNTS } from '../auth/users';
import { rightsInDocument, rightsInProject } from '../projects/project-data';
import { read, write } from './records';
import { RightsRequests } from './rights-requests';

const ORDERS = [
  { id: 'A-1041', total: '€240' },
  { id: 'A-1042', total: '€89' },
  { id: 'A-1043', total: '€1,310' },
];

/** Whom the session cookie names. */
export const sessionUser = () => read<Identity>('session');

/** What time does to a session. The app finds that out with its next request. */
export function expireSession(): void {
  write('session', null);
}

/**
 * The last interceptor: no request for `/api` gets past it.
 *
 * @param sender Whose cookie or token goes with a request. It may `inject()`.
 */
export function fakeServer(sender: () => Identity | null): HttpInterceptorFn {
  return (request, next) => {
    const { url } = request;
    if (!url.startsWith('/api/')) return next(request);
    const user = sender();
    const isForRights = url.endsWith('/rights');
    if (isForRights) inject(RightsRequests).urls.update((urls) => [...urls, url]);
    return timer(isForRights ? 120 : 0).pipe(
      map(() => new HttpResponse({ url, body: answer(request, user) ?? null })),
    );
  };
}

function answer({ method, url, body }: HttpRequest<unknown>, user: Identity | null): unknown {
  const given = body as { id?: string; role?: string; isHeld?: boolean; note?: string };
  const refuse = (status: number): never => {
    throw new HttpErrorResponse({ status, url });
  };
  const call = `${method} ${url}`;
  if (call === 'POST /api/login') {
    return write('session', ACCOUNTS.find(({ id }) => id === given.id) ?? null);
  }
  const projectId = /^GET \/api\/projects\/(.+)\/rights$/.exec(call)?.[1];
  if (projectId) return rightsInProject(user?.id, projectId) ?? refuse(user ? 404 : 401);
  if (!user) return refuse(401);
  switch (call) {
    case 'GET /api/me':
      return user;
    case 'POST /api/logout':
      return expireSession();
    case 'PATCH /api/me/roles': {
      const others = user.roles?.filter((role) => role !== given.role) ?? [];
      return write('session', { ...user, roles: given.isHeld ? [...others, given.role] : others });
    }
    case 'POST /api/rights':
      return (body as { documentId: string }[]).map(({ documentId }) =>
        rightsInDocument(user.id, documentId),
      );
    case 'GET /api/orders':
      return ORDERS.map((order) => ({ ...order, isRefunded: !!read(`refund:${order.id}`) }));
    case 'POST /api/refunds':
      return user.roles?.some((role) => role === 'MANAGER' || role === 'ADMIN')
        ? write(`refund:${given.id}`, { by: user.id })
        : refuse(403);
    case 'POST /api/notes':
      return write(`note:${Date.now()}-${Math.random()}`, { by: user.id, note: given.note });
    default:
      return refuse(404);
  }
}
