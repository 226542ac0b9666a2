import {
  HttpErrorResponse,
  HttpEvent,
  HttpEventType,
  HttpHandlerFn,
  HttpRequest,
  HttpResponseBase,
} from '@angular/common/http';
import { EnvironmentInjector, inject } from '@angular/core';
import {
  ɵFinding,
  ɵLinePlace,
  ɵsecurityError,
  ɵSentRequest,
  ɵSessionRequests,
  ɵTurn,
  ɵWrite,
  ɵisSendingReads,
} from 'ngx-route-security';
import { ɵKeptRequest } from 'ngx-route-security/http';
import {
  catchError,
  defer,
  finalize,
  from,
  mergeMap,
  Observable,
  of,
  tap,
  throwError,
  timer,
} from 'rxjs';
import { Addresses } from './addresses';
import { Credentials, Renewal } from './credentials';
import { Interpreter } from './interpreter';
import { Suspicion } from './meanings';
import { CALLED_OFF, isAnswer, tracked } from './tracked';
import { UnfinishedWrites } from './unfinished-writes';

type Events = Observable<HttpEvent<unknown>>;

/** The state of one subscription to a call. */
interface Attempts {
  readonly kept: ɵKeptRequest;
  readonly write?: ɵWrite;
  place?: ɵLinePlace;
  /** Whether it has been repeated after a sign-in, and with a new token. Each happens once. */
  isRepeated?: boolean;
  isRenewed?: boolean;
}

/** One call of the app's to its API: it waits if it must, and is repeated after a sign-in or a refresh. */
export class SessionCall {
  readonly #injector = inject(EnvironmentInjector);
  readonly #session = inject(ɵSessionRequests);
  readonly #addresses = inject(Addresses);
  readonly #interpreter = inject(Interpreter);
  readonly #unfinished = inject(UnfinishedWrites);
  readonly #credentials = inject(Credentials, { optional: true });
  readonly #isMarkedRead = ɵisSendingReads();

  constructor(
    private readonly request: HttpRequest<unknown>,
    private readonly next: HttpHandlerFn,
  ) {}

  /** Deferred, because a retry by an outer interceptor may be for another user. */
  readonly events: Events = defer(() => {
    const { request } = this;
    const name = `${request.method} ${request.url.replace(/[?#].*/, '')}`;
    const write =
      !this.#isMarkedRead && this.#interpreter.isWrite(request)
        ? this.#session.addWrite(name, this.#unfinished.authorOf(request))
        : undefined;
    if (write?.author) this.#unfinished.add(request, write.author);
    const attempts: Attempts = {
      kept: new ɵKeptRequest(request, this.#injector),
      write,
      place: write?.place,
    };
    return (attempts.place ? this.#sendInTurn(attempts) : this.#send(request, attempts)).pipe(
      tap((event) => {
        if (event.type === HttpEventType.Response && this.#suspicionOf(event) !== 'refused')
          this.#unfinished.finish(request);
      }),
      finalize(() => attempts.place?.leave()),
    );
  });

  #sendInTurn(attempts: Attempts, refusal?: Events): Events {
    const { kept, place } = attempts;
    return (place?.turn ?? of('send' as const)).pipe(
      mergeMap((turn) => {
        if (turn === 'send' && !this.#injector.destroyed)
          return this.#send(kept.renewed(), attempts);
        if (turn === 'send as login') return this.next(kept.renewed());
        const error = unsentError(kept, turn);
        // In a task of its own, or a `retry()` without a delay would freeze the tab.
        return refusal ?? timer(0).pipe(mergeMap(() => throwError(() => error)));
      }),
    );
  }

  #send(request: HttpRequest<unknown>, attempts: Attempts): Events {
    const sent = this.#session.watch();
    const renewal = this.#credentials?.watch();
    const isRefusal = (head: HttpResponseBase) =>
      ![undefined, 'redirected'].includes(this.#suspicionOf(head));
    const answers = this.next(request).pipe(
      attempts.kept.asOneAttempt(isRefusal),
      catchError((error: unknown) =>
        error instanceof HttpErrorResponse ? of(error) : throwError(() => error),
      ),
    );
    // A later interceptor that refreshes a token and retries would send a write as the next user.
    // A rights loader asks for one user alone.
    const instead = defer(() =>
      attempts.write || (this.#isMarkedRead && !sent.hasSameUser())
        ? throwError(() => calledOffError(request))
        : this.#send(attempts.kept.renewed(), attempts),
    );
    return tracked(this.#session, !!attempts.write, answers).pipe(
      mergeMap((event) => {
        if (event === CALLED_OFF) return instead;
        return isAnswer(event) ? this.#judge(event, sent, attempts, renewal) : of(event);
      }),
    );
  }

  #judge(
    response: (HttpEvent<unknown> & HttpResponseBase) | HttpErrorResponse,
    sent: ɵSentRequest,
    attempts: Attempts,
    renewal?: Renewal,
  ): Events {
    const own: Events =
      response instanceof HttpErrorResponse ? throwError(() => response) : of(response);
    const suspicion = this.#suspicionOf(response);
    if (!suspicion) return own;
    if (suspicion === 'redirected') {
      if (!this.#addresses.areRewritten) sent.doubt();
      return own;
    }
    const answerFor = (finding: ɵFinding): Events => {
      const isLoginPage =
        suspicion === 'login page' ||
        (suspicion === 'some page' && finding !== 'alive' && finding !== 'guest');
      return isLoginPage ? throwError(() => loginPageError(response, finding)) : own;
    };
    const { write, isRepeated } = attempts;
    // Neither shows that a write was turned away.
    const mayBeStored =
      !!write &&
      (suspicion === 'not JSON' ||
        this.#interpreter.isRefusedAfterwards(this.request, response, suspicion));
    const mayRepeat = !isRepeated && !mayBeStored;
    const isTurnedAway = suspicion === 'refused' || suspicion === 'login page';
    const renews = isTurnedAway && !mayBeStored && !attempts.isRenewed ? renewal : undefined;
    // It keeps its place in the line, so that no later write overtakes it.
    const earlier = attempts.place;
    attempts.place = mayRepeat || renews ? write?.hold?.() : undefined;
    earlier?.leave();
    const repeats = !mayRepeat
      ? 'never'
      : write && suspicion === 'no answer'
        ? 'after a redirect'
        : 'always';
    return from(sent.explain(repeats)).pipe(
      mergeMap((finding) => {
        if (renews?.(finding, write)) {
          attempts.isRenewed = true;
          return this.#sendInTurn(attempts, answerFor('ended'));
        }
        const isForbidden = response.status === 403 || suspicion === 'login page';
        // The refusal of a rights loader is its answer, and no news about other rights.
        if (finding === 'alive' && isForbidden && !this.#isMarkedRead)
          this.#session.noteForbidden();
        if (finding !== 'mended') return answerFor(finding);
        attempts.isRepeated = true;
        return this.#sendInTurn(attempts, answerFor('ended'));
      }),
    );
  }

  #suspicionOf(response: HttpResponseBase): Suspicion | undefined {
    return this.#interpreter.suspicionOf(this.request, response);
  }
}

function unsentError(kept: ɵKeptRequest, turn: ɵTurn): HttpErrorResponse {
  switch (turn) {
    case 'no answer':
      return kept.unsent(0, ngDevMode && 'the server has not said who the user is.');
    case 'too many':
      return kept.unsent(0, ngDevMode && 'there are 10,000 writes waiting already.');
    case 'not signed out':
      return kept.unsent(
        401,
        ngDevMode && 'a guest has made it, but the server may still have a signed-in user.',
      );
    default:
      return kept.unsent(401, ngDevMode && 'the user who made it is no longer signed in.');
  }
}

function calledOffError({ method, url }: HttpRequest<unknown>): HttpErrorResponse {
  const advice = ngDevMode && 'another user has signed in. It may have been stored for its own.';
  const error = ɵsecurityError('RS012', `${method} ${url} was called off`, advice);
  return new HttpErrorResponse({ error, url, status: 401, statusText: 'Called Off' });
}

function loginPageError({ headers, url }: HttpResponseBase, finding: ɵFinding): HttpErrorResponse {
  const isForbidden = finding === 'alive';
  const advice =
    ngDevMode &&
    (isForbidden
      ? 'the user is signed in, so they most likely lack a permission.'
      : 'the user is not signed in.');
  return new HttpErrorResponse({
    headers,
    url: url ?? undefined,
    status: isForbidden ? 403 : 401,
    statusText: isForbidden ? 'Forbidden' : 'Unauthorized',
    error: ɵsecurityError('RS012', 'the server answered with a login page', advice),
  });
}
