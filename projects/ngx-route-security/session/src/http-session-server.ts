import {
  FetchBackend,
  HttpBackend,
  HttpClient,
  HttpContext,
  HttpErrorResponse,
  HttpHeaders,
  HttpRequest,
  HttpResponse,
} from '@angular/common/http';
import { inject, Injector, runInInjectionContext } from '@angular/core';
import {
  IdentityState,
  ɵchecked,
  ɵisUnanswered,
  ɵnavigationType,
  ɵsecurityError,
  ɵSessionAnswer,
  ɵSessionServer,
  ɵstatusOf,
} from 'ngx-route-security';
import { SEND_AT_ONCE } from 'ngx-route-security/http';
import {
  catchError,
  defer,
  first,
  from,
  isObservable,
  last,
  lastValueFrom,
  map,
  mergeMap,
  Observable,
  of,
  takeUntil,
} from 'rxjs';
import { fromFetch } from 'rxjs/fetch';
import { Addresses } from './addresses';
import { Interpreter } from './interpreter';
import { meaningForUser, pageOf, UserMeaning } from './meanings';
import { optionError, SESSION_OPTIONS } from './options';
import { asOwnRequests, QUESTION } from './own-requests';
import { replyOf } from './reply';

const NOBODY: ɵSessionAnswer = { kind: 'nobody' };

/** Asks for the user, and ends the session, as the options say. */
export class HttpSessionServer implements ɵSessionServer {
  readonly #injector = inject(Injector);
  readonly #options = inject(SESSION_OPTIONS);
  readonly #addresses = inject(Addresses);
  readonly #interpreter = inject(Interpreter);

  readonly name = this.#addresses.name();
  readonly maySignOutInSteps = typeof this.#options.signOut === 'function';

  ask(): Observable<ɵSessionAnswer> {
    const { user } = this.#options;
    const { badOption } = this.#addresses;
    if (badOption) return of({ kind: 'broken', error: badOption });
    const answers = defer(() =>
      typeof user === 'string' ? this.#get(user) : this.#call(user),
    ).pipe(catchError((error: unknown) => of(this.#ofError(error))));
    return new Observable((observer) => asOwnRequests(() => answers.subscribe(observer)));
  }

  async signOut(calledOff: Observable<unknown>): Promise<boolean> {
    const { signOut } = this.#options;
    if (signOut === undefined) throw optionError('signOut');
    return asOwnRequests(async () => {
      if (typeof signOut === 'function') {
        const result = runInInjectionContext(this.#injector, signOut);
        await (isObservable(result)
          ? lastValueFrom(result.pipe(takeUntil(calledOff)), { defaultValue: null })
          : result);
        return true;
      }
      const context = new HttpContext().set(SEND_AT_ONCE, true);
      const request = new HttpRequest('POST', signOut, null, { context, responseType: 'text' });
      const response = await lastValueFrom(
        this.#injector.get(HttpClient).request(request).pipe(takeUntil(calledOff)),
      );
      // A page may be a login's, or the app's own `index.html`.
      const { redirectedTo, isHtml } = replyOf(
        request,
        response as HttpResponse<unknown>,
        this.#addresses.base,
      );
      return !redirectedTo && !isHtml;
    });
  }

  #call(user: () => unknown): Observable<ɵSessionAnswer> {
    const result = runInInjectionContext(this.#injector, user);
    return (isObservable(result) ? result : from(Promise.resolve(result))).pipe(
      first(),
      map((body) => (body === null ? NOBODY : this.#ofBody(body))),
    );
  }

  #get(url: string): Observable<ɵSessionAnswer> {
    const question: { isSeen?: boolean } = {};
    const context = new HttpContext().set(QUESTION, question).set(SEND_AT_ONCE, true);
    const request = new HttpRequest('GET', url, {
      context,
      transferCache: false,
      ...this.#pastTheCache(url),
    });
    return this.#injector
      .get(HttpClient)
      .request(request)
      .pipe(
        last(),
        catchError((error: unknown) => {
          if (error instanceof HttpErrorResponse) return of(error);
          throw error;
        }),
        mergeMap((response) =>
          question.isSeen
            ? this.#ofResponse(request, response as HttpResponse<unknown> | HttpErrorResponse)
            : of(missingInterceptor()),
        ),
      );
  }

  /** After Back, a browser answers from its cache whatever the headers say, and so names a former user. */
  #pastTheCache(url: string): { cache?: RequestCache; headers?: HttpHeaders } {
    if (this.#injector.get(HttpBackend) instanceof FetchBackend) return { cache: 'no-store' };
    // Another origin may not allow the header, and a later interceptor may lead to one.
    const addresses = this.#addresses;
    const isAfterBack = ɵnavigationType() === 'back_forward';
    const target = addresses.userUrl ?? (isAfterBack ? addresses.resolve(url) : undefined);
    const isAllowed = target && addresses.isOwnOrigin(target);
    return isAllowed ? { headers: new HttpHeaders({ 'Cache-Control': 'no-cache' }) } : {};
  }

  #ofResponse(
    request: HttpRequest<unknown>,
    response: HttpResponse<unknown> | HttpErrorResponse,
  ): Observable<ɵSessionAnswer> {
    const addresses = this.#addresses;
    const reply = this.#interpreter.replyOf(request, response);
    const { status, redirectedTo, isElsewhere, isHtml, body } = reply;
    const meaning = meaningForUser(reply, !(response instanceof HttpResponse));
    const url = response.url ?? request.url;
    if (meaning === 'no network or a redirect') {
      return isRedirect(url).pipe(
        map((isByRedirect) =>
          isByRedirect
            ? { kind: 'nobody', isByRedirect }
            : this.#failure('no answer', status, response),
        ),
      );
    }
    if (meaning === 'nobody') {
      if (redirectedTo && isHtml) addresses.loginPages.add(pageOf(redirectedTo));
      return of(NOBODY);
    }
    if (meaning !== 'user') return of(this.#failure(meaning, status, response));
    const answer = this.#ofBody(body, status);
    if (answer.kind === 'broken' && isElsewhere) return of(NOBODY);
    if (answer.kind === 'user') {
      addresses.userUrl = addresses.resolve(url);
      addresses.areRewritten = !!redirectedTo && response.redirected === undefined;
    }
    return of(answer);
  }

  #ofBody(body: unknown, status?: number): ɵSessionAnswer {
    const { parse = (same: unknown) => same } = this.#options;
    try {
      const user = ɵchecked(
        runInInjectionContext(this.#injector, () => parse(body)) as IdentityState,
      );
      if (user === undefined) throw new TypeError('It is undefined');
      return user ? { kind: 'user', user } : NOBODY;
    } catch (cause) {
      // Whatever `parse` throws, it is no lost network.
      return this.#failure('user', status, cause);
    }
  }

  /** For the error of another client, or of an interceptor. */
  #ofError(error: unknown): ɵSessionAnswer {
    const status = ɵstatusOf(error);
    if (ɵisUnanswered(error)) return this.#failure('no answer', status, error);
    const meaning = status === undefined ? 'an error' : meaningForUser({ status }, true);
    return meaning === 'nobody' ? NOBODY : this.#failure(meaning, status, error);
  }

  #failure(
    meaning: UserMeaning | 'an error',
    status: number | undefined,
    cause: unknown,
  ): ɵSessionAnswer {
    const { user } = this.#options;
    const source = typeof user === 'string' ? `GET ${user}` : 'the "user" function';
    const offender = `${source}${status === undefined ? '' : `, HTTP ${status}`}`;
    const error = ɵsecurityError('RS006', offender, ngDevMode && adviceFor(meaning), cause);
    // A URL that has named a user is set up rightly. Its 404 is then a proxy's during a deployment,
    // and its page a hotel's sign-on, neither of which must cost the user their work.
    const isPassing = meaning === 'no answer' || (meaning !== 'user' && !!this.#addresses.userUrl);
    return { kind: isPassing ? 'unreachable' : 'broken', error };
  }
}

/** Both back ends report a redirect to another origin as status 0. Only `fetch` can tell it from a lost network. */
function isRedirect(url: string): Observable<boolean> {
  const accept = 'application/json, text/plain, */*';
  return fromFetch(url, {
    redirect: 'manual',
    credentials: 'include',
    cache: 'no-store',
    headers: { accept },
  }).pipe(
    map(({ type }) => type === 'opaqueredirect'),
    catchError(() => of(false)),
  );
}

function missingInterceptor(): ɵSessionAnswer {
  const advice =
    ngDevMode &&
    'without it, a request can go out as another user, so nobody is let in. Write ' +
      'provideHttpClient(withInterceptors([sessionInterceptor, ...yours])) in the root providers.';
  return { kind: 'broken', error: ɵsecurityError('RS001', 'add sessionInterceptor', advice) };
}

function adviceFor(meaning: UserMeaning | 'an error'): string {
  switch (meaning) {
    case 'no answer':
      return 'the server gave no answer. A signed-in user stays, and it is asked again.';
    case 'no such URL':
      return 'there is no such URL. Check the "user" option, and in development the proxy to your server.';
    case 'a page':
      return 'the answer is a page, most likely the app\'s own index.html. Check the "user" option, and in development the proxy to your server.';
    case 'user':
      return 'the answer is no identity. Give a "parse" that makes { id, roles? } of it, and null for a guest.';
    default:
      return 'it must answer with the user as JSON, or for a guest with null, 204, 401 or 403.';
  }
}
