// The recipe of release 0.3.0, as apps have pasted it.
import { HttpBackend, HttpClient, HttpInterceptorFn } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { SEND_AT_ONCE, Session } from 'ngx-route-security/session';
import {
  BehaviorSubject,
  catchError,
  defer,
  finalize,
  first,
  lastValueFrom,
  Observable,
  switchMap,
} from 'rxjs';

const KEY = 'access-token';

/** Logins, refreshes and logouts take turns in all tabs, so that none undoes another. */
const inTurn = async <T>(task: () => Promise<T>) => await navigator.locks.request(KEY, task);

@Injectable({ providedIn: 'root' })
export class Tokens {
  // On the bare backend, so that these requests pass no interceptor.
  private readonly http = new HttpClient(inject(HttpBackend));
  /** The writes that needed a new token, until each has its answer. */
  private readonly repeats = new BehaviorSubject<unknown[]>([]);
  readonly noRepeats = this.repeats.pipe(first((line) => !line.length));

  renew(refused: string | null) {
    return inTurn(async () => {
      const present = localStorage.getItem(KEY);
      if (present && present !== refused) return; // another request or tab has done it
      const answer = await lastValueFrom(this.http.post<{ token: string }>('/api/refresh', null));
      const hasSignedIn = ![present, null].includes(localStorage.getItem(KEY));
      if (!hasSignedIn) localStorage.setItem(KEY, answer.token);
    });
  }

  signOut() {
    return inTurn(() => {
      localStorage.removeItem(KEY);
      return lastValueFrom(this.http.post('/api/logout', null));
    });
  }

  /** Repeats writes one after the other, so that an older one never overwrites a newer one. */
  inOrder<T>(repeat: Observable<T>) {
    this.repeats.next([...this.repeats.value, repeat]);
    return this.repeats.pipe(
      first((line) => line[0] === repeat),
      switchMap(() => repeat),
      finalize(() => this.repeats.next(this.repeats.value.filter((one) => one !== repeat))),
    );
  }
}

export const refreshToken: HttpInterceptorFn = (request, next) => {
  if (!request.url.startsWith('/api/')) return next(request);
  if (request.url === '/api/login') return defer(() => inTurn(() => lastValueFrom(next(request))));
  const tokens = inject(Tokens);
  const session = inject(Session);
  const isWrite = request.method !== 'GET' && !request.context.get(SEND_AT_ONCE);

  const mend = async (refusal: unknown, sentWith: string | null) => {
    await tokens.renew(sentWith).catch((error) => {
      throw [400, 401, 403].includes(error.status) ? refusal : error;
    });
    // The new token may be another user's. The library then calls this write off.
    if (isWrite && (!session.user() || !(await session.refresh()))) throw refusal;
  };
  const send = () => {
    const sentWith = localStorage.getItem(KEY);
    return next(request).pipe(
      catchError((error) => {
        if (error.status !== 401) throw error;
        const repeat = defer(() => mend(error, sentWith)).pipe(switchMap(() => next(request)));
        return isWrite ? tokens.inOrder(repeat) : repeat;
      }),
    );
  };
  return isWrite ? tokens.noRepeats.pipe(switchMap(send)) : send();
};
