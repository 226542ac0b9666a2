/** For specs about headers and credentials, which `SessionServer` does not look at. */
import { HttpErrorResponse, HttpHeaders, HttpRequest, HttpResponse } from '@angular/common/http';
import { catchError, defer, map, throwError } from 'rxjs';
import { Answer, SessionServer } from './session-server';

export interface Wire {
  /** An answer in place of the server's own. */
  answer?: (request: HttpRequest<any>) => Answer | undefined | false;
  /** More headers for the answer. It is called once the server has acted. */
  headers?: (request: HttpRequest<any>) => Record<string, string>;
}

/** Gives the list of the requests that reach the server. It serves each origin alike. */
export function tapWire(server: SessionServer, wire: Wire = {}): HttpRequest<any>[] {
  const requests: HttpRequest<any>[] = [];
  const handle = server.handle.bind(server);
  const { act } = server as any;
  let added: Record<string, string> = {};
  (server as any).act = (request) => {
    const url = new URL(request.url, location.href).pathname;
    const answer = wire.answer?.(request) || act.call(server, request.clone({ url }));
    Object.assign(added, wire.headers?.(request));
    return answer;
  };
  server.handle = (request) =>
    defer(() => {
      requests.push(request);
      const own = (added = {});
      const headersOf = ({ headers }) =>
        new HttpHeaders({ 'Content-Type': headers.get('Content-Type'), ...own });
      return handle(request).pipe(
        map((response: HttpResponse<unknown>) => response.clone({ headers: headersOf(response) })),
        catchError((error) =>
          throwError(() => new HttpErrorResponse({ ...error, headers: headersOf(error) })),
        ),
      );
    });
  return requests;
}
