import {
  HttpErrorResponse,
  HttpRequest,
  HttpResponse,
  HttpResponseBase,
} from '@angular/common/http';

/** The facts of a server's answer that may show something about the session. */
export interface Reply {
  readonly status: number;
  /** Where a redirect led, if there was one. */
  readonly redirectedTo?: URL;
  /** Whether that is another origin than the request's. */
  readonly isElsewhere?: boolean;
  /** Whether it is a page, rather than the data that was asked for. */
  readonly isHtml?: boolean;
  readonly body?: unknown;
  /** Whether the app's `isRefusal` says so. */
  readonly isRefusal?: boolean;
}

/** An answer in one shape for the app's options, whatever its status. Mere headers and a lost network are none. */
export function wholeAnswerOf(response: HttpResponseBase): HttpResponse<unknown> | undefined {
  if (response instanceof HttpResponse) return response as HttpResponse<unknown>;
  if (!(response instanceof HttpErrorResponse) || response.status === 0) return undefined;
  const { status, headers, url } = response;
  return new HttpResponse<unknown>({
    status,
    headers,
    url: url ?? undefined,
    body: response.error,
  });
}

/** Reads the answer of either of `HttpClient`'s back ends. */
export function replyOf(
  request: HttpRequest<unknown>,
  response: HttpResponseBase,
  baseUrl: string,
): Reply {
  const { status, headers } = response;
  const isError = response instanceof HttpErrorResponse;
  const body: unknown = isError ? response.error : 'body' in response ? response.body : undefined;
  // PHP calls its JSON HTML, and Django an empty answer.
  const isData =
    !isError && 'body' in response && (request.responseType === 'json' || !response.body);
  const isHtml = !isData && /html/i.test(headers.get('content-type') ?? '');

  const asked = new URL(request.url, baseUrl);
  const got = new URL(response.url ?? asked, baseUrl);
  // XMLHttpRequest tells only where it ended up, and a later interceptor may have added a prefix.
  const path = /^([a-z]+:|\/)/i.test(request.url)
    ? asked.pathname
    : new URL(request.url, asked.origin).pathname;
  const isRedirected = response.redirected ?? !got.pathname.endsWith(path);
  return isRedirected
    ? { status, body, isHtml, redirectedTo: got, isElsewhere: got.origin !== asked.origin }
    : { status, body, isHtml };
}
