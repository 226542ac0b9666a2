import {
  FetchBackend,
  HttpBackend,
  HttpErrorResponse,
  HttpHeaders,
  HttpRequest,
  HttpResponse,
  HttpXsrfTokenExtractor,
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
import {
  catchError,
  defer,
  first,
  from,
  isObservable,
  lastValueFrom,
  map,
  mergeMap,
  Observable,
  of,
  takeUntil,
  tap,
} from 'rxjs';
import { Addresses } from './addresses';
import { Interpreter } from './interpreter';
import { Found, LoginRedirects } from './login-redirects';
import { meaningForUser, pageOf, UserMeaning } from './meanings';
import { optionError, SESSION_OPTIONS } from './options';
import { contextFor, OwnClient } from './own-client';
import { asOwnRequests, LIBRARY_REQUEST } from './own-requests';
import { replyOf } from './reply';
import { SetupHints } from './setup-hints';

const NOBODY: ɵSessionAnswer = { kind: 'nobody' };

/** Asks for the user, and ends the session, as the options say. */
export class HttpSessionServer implements ɵSessionServer {
  readonly #injector = inject(Injector);
  readonly #options = inject(SESSION_OPTIONS);
  readonly #addresses = inject(Addresses);
  readonly #interpreter = inject(Interpreter);
  readonly #client = inject(OwnClient);
  readonly #redirects = inject(LoginRedirects);

  readonly name = this.#addresses.name();
  readonly maySignOutInSteps = typeof this.#options.signOut === 'function';
  usesXsrf = !!this.#options.xsrf;

  ask(isAfterChange = false): Observable<ɵSessionAnswer> {
    const { user } = this.#options;
    const { badOption } = this.#addresses;
    if (badOption) return of({ kind: 'broken', error: badOption });
    if (isAfterChange) this.#redirects.noteChange();
    const answers = defer(() =>
      typeof user === 'string'
        ? this.#redirects.ask((isMarked) => this.#get(user, isMarked))
        : this.#call(user),
    ).pipe(
      catchError((error: unknown) => of(this.#ofError(error))),
      tap((answer) => {
        this.usesXsrf ||= !!this.#injector.get(HttpXsrfTokenExtractor, null)?.getToken();
        if (ngDevMode) this.#injector.get(SetupHints).noteAnswer(answer);
      }),
    );
    return new Observable((observer) =>
      asOwnRequests(() => answers.subscribe(observer), 'question'),
    );
  }

  async signOut(calledOff: Observable<unknown>): Promise<boolean> {
    const { signOut } = this.#options;
    if (signOut === undefined) throw optionError('signOut');
    return asOwnRequests(async () => {
      if (typeof signOut === 'function') {
        const result = runInInjectionContext(this.#injector, signOut);
        const value: unknown = await (isObservable(result)
          ? lastValueFrom(result.pipe(takeUntil(calledOff)), { defaultValue: null })
          : result);
        // `fetch()` does not reject for a refusal.
        return !(value instanceof Response) || value.ok;
      }
      const context = contextFor('logout');
      const request = new HttpRequest('POST', signOut, null, { context, responseType: 'text' });
      // ASP.NET Core Identity's logout answers 401 to a request without a JSON body.
      const response = await lastValueFrom(
        this.#client.send(request, { body: {} }).pipe(takeUntil(calledOff)),
      );
      // A page may be a login's, or the app's own `index.html`.
      const { redirectedTo, isHtml } = replyOf(request, response, this.#addresses.base);
      return !redirectedTo && !isHtml;
    }, 'logout');
  }

  #call(user: () => unknown): Observable<ɵSessionAnswer> {
    const result = runInInjectionContext(this.#injector, user);
    return (isObservable(result) ? result : from(Promise.resolve(result))).pipe(
      first(),
      map((body) => (body === null ? NOBODY : this.#ofBody(body))),
    );
  }

  #get(url: string, isMarked: boolean): Observable<Found> {
    const context = contextFor('question');
    const request = new HttpRequest('GET', url, {
      context,
      transferCache: false,
      ...this.#pastTheCache(url),
    });
    return this.#client.send(request, { isMarked }).pipe(
      catchError((error: unknown) => {
        if (error instanceof HttpErrorResponse) return of(error);
        throw error;
      }),
      mergeMap((response) => {
        if (!context.get(LIBRARY_REQUEST)?.isSeen) return of({ answer: missingInterceptor() });
        if (response.status !== 0) return of(this.#ofResponse(request, response));
        return this.#redirects
          .explain(this.#addresses.resolve(response.url ?? url), isMarked)
          .pipe(map((found) => found ?? { answer: this.#failure('no answer', 0, response) }));
      }),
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
  ): Found {
    const addresses = this.#addresses;
    const reply = this.#interpreter.replyOf(request, response);
    const { status, redirectedTo, isElsewhere, isHtml, body } = reply;
    const isError = !(response instanceof HttpResponse);
    const meaning = meaningForUser(reply, isError, this.#interpreter.expectationOf(request));
    if (meaning === 'nobody') {
      const isRedirected = !!redirectedTo && (!!isHtml || status === 404);
      if (isRedirected) addresses.loginPages.add(pageOf(redirectedTo));
      return { answer: NOBODY, isRedirected };
    }
    if (meaning !== 'user') return { answer: this.#failure(meaning, status, response) };
    const answer = this.#ofBody(body, status);
    if (answer.kind === 'broken' && isElsewhere) return { answer: NOBODY, isRedirected: true };
    if (answer.kind === 'user') {
      addresses.userUrl = addresses.resolve(response.url ?? request.url);
      addresses.areRewritten = !!redirectedTo && response.redirected === undefined;
    }
    return { answer };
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
