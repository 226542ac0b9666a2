import ts from 'typescript';
import { Code, Edits } from './edits.cjs';
import { ProvidersPlace } from './root-providers.cjs';
import { Server, SERVERS } from './servers.cjs';
import { callOf, INTERCEPTOR, onLines, quoted, SetUp } from './set-up.cjs';
import { Source } from './source.cjs';

const HTTP = '@angular/common/http';
const OWN_XSRF = ['withXsrfConfiguration', 'withNoXsrfProtection', 'HttpClientXsrfModule'];

/**
 * Makes the library's interceptor the first of the app's, so that it sees only the refusals which
 * they could not mend, and sets the server's XSRF names. Gives what is left for the user to do.
 */
export function setUpHttpClient(
  source: Source,
  edits: Edits,
  root: ProvidersPlace,
  setUp: SetUp,
  angularMajor: number,
): string[] {
  const calls = source.callsOf('provideHttpClient').filter((call) => !isOnRoute(source, call));
  const call = calls.length > 1 ? calls.filter(({ parent }) => parent === root).at(-1) : calls[0];
  if (calls.length && !call) {
    const { code } = newClient(INTERCEPTOR, setUp.server);
    return [
      `provideHttpClient() is called in several places, so none was changed. Start the root one with these features:\n\n${code}\n`,
    ];
  }

  const hasOwnXsrf = OWN_XSRF.some((name) => source.uses(name));
  const server = hasOwnXsrf ? undefined : setUp.server;
  const hasModule = source.uses('HttpClientModule');
  const keptFromModule = hasModule ? featuresOfModule(source, call, angularMajor) : [];
  if (call) joinClient(source, edits, call, INTERCEPTOR, server);
  else edits.addProvider(root, newClient(INTERCEPTOR, server, keptFromModule));

  return [
    ...(hasModule ? [adviceOnModule(call ? keptFromModule : [])] : []),
    ...(hasOwnXsrf ? xsrfFeatures(setUp.server) : []).map(
      ({ code }) => `The app's own XSRF settings were kept. Check them against ${code}.`,
    ),
  ];
}

/** A call of `provideHttpClient()`, for an app that has none. */
export function newClient(interceptors: Code, server?: Server, more: string[] = []): Code {
  const xsrf = xsrfFeatures(server);
  const features = [listOf(interceptors), ...xsrf, ...more.map((name) => callOf(name, '', HTTP))];
  const parts = features.map(({ code }) => code);
  const list = xsrf.length ? onLines(parts) : parts.join(', ');
  return callOf('provideHttpClient', list, HTTP, ...features.map(({ imports }) => imports));
}

function joinClient(
  source: Source,
  edits: Edits,
  call: ts.CallExpression,
  interceptors: Code,
  server: Server | undefined,
): void {
  const file = call.getSourceFile();
  const [first] = call.arguments.filter((one) => !isBesideInterceptors(source, one));
  const list = source.isCallOf(first, 'withInterceptors') ? first.arguments[0] : undefined;
  const features = xsrfFeatures(server);
  if (list && ts.isArrayLiteralExpression(list))
    edits.addFirst(list.elements, file, [interceptors]);
  else features.unshift(listOf(interceptors));
  edits.addFirst(call.arguments, file, features);
}

function listOf({ code, imports }: Code): Code {
  return callOf('withInterceptors', `[${code}]`, HTTP, imports);
}

function xsrfFeatures(server: Server | undefined): Code[] {
  const xsrf = server && SERVERS[server].xsrf;
  if (!xsrf) return [];
  const names = `{ cookieName: ${quoted(xsrf.cookieName)}, headerName: ${quoted(xsrf.headerName)} }`;
  return [callOf('withXsrfConfiguration', names, HTTP)];
}

/** What `HttpClientModule` gives an app, and this call of `provideHttpClient()` does not. */
function featuresOfModule(
  source: Source,
  call: ts.CallExpression | undefined,
  angularMajor: number,
): string[] {
  const has = (name: string) => call?.arguments.some((one) => source.isCallOf(one, name));
  // From Angular 22 on the default is fetch, which reports no upload progress.
  const losesXhr = angularMajor >= 22 && !has('withXhr') && !has('withFetch');
  return [
    ...(has('withInterceptorsFromDi') ? [] : ['withInterceptorsFromDi']),
    ...(losesXhr ? ['withXhr'] : []),
  ];
}

function adviceOnModule(toAdd: readonly string[]): string {
  const advice =
    "Remove HttpClientModule. While it is imported, your class interceptors run before the library's, which has to be the first.";
  const features = toAdd.map((name) => `${name}()`).join(' and ');
  return features
    ? `${advice} To keep what the module gives you, add ${features} to provideHttpClient().`
    : advice;
}

function isOnRoute(source: Source, call: ts.CallExpression): boolean {
  return (
    call.arguments.some((one) => source.isCallOf(one, 'withRequestsMadeViaParent')) ||
    !!ts.findAncestor(
      call,
      (node) => ts.isObjectLiteralExpression(node) && !!source.memberOf(node, 'path'),
    )
  );
}

function isBesideInterceptors(source: Source, feature: ts.Node): boolean {
  return ['withFetch', 'withXhr', 'withXsrfConfiguration', 'withNoXsrfProtection'].some((name) =>
    source.isCallOf(feature, name),
  );
}
