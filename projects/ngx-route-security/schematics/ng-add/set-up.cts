import { Adapter } from './adapters.cjs';
import { importLines, Imports } from './edits.cjs';

export const LIBRARY = 'ngx-route-security';

/** What the app is to get. */
export interface SetUp {
  readonly login: string;
  readonly denied: string;
  readonly globalGuard?: boolean;
  readonly adapter?: Adapter;
}

export function providerOf({ login, denied, globalGuard, adapter }: SetUp): {
  code: string;
  imports: Imports;
} {
  const quoted = (text: string) => `'${JSON.stringify(text).slice(1, -1).replaceAll("'", "\\'")}'`;
  const settings = [
    ...(login === '/login' ? [] : [`authenticationLocation: ${quoted(login)}`]),
    `denyLocation: ${quoted(denied)}`,
  ];
  const features = ['withReevaluation', ...(globalGuard ? ['withGlobalGuard'] : [])];
  const calls = [...(adapter ? [adapter.name] : []), ...features].map((name) => `${name}()`);
  return {
    code: `provideRouteSecurity({ ${settings.join(', ')} }, ${calls.join(', ')})`,
    imports: {
      [LIBRARY]: ['provideRouteSecurity', ...features],
      ...(adapter && { [adapter.from]: [adapter.name] }),
    },
  };
}

/** For an app that cannot be changed automatically. */
export function linesToPaste(setUp: SetUp, providersIn: string): string {
  const { code, imports } = providerOf(setUp);
  const pages = setUp.adapter ? [setUp.denied] : [setUp.login, setUp.denied];
  return [
    `1. In ${providersIn}, add to the application's providers:`,
    '',
    ...importLines(imports).map((line) => `     ${line}`),
    '',
    `     ${code},`,
    '',
    `2. In your routes, have a page at ${pages.join(' and at ')}, open to everyone:`,
    '',
    `     import { accessRules } from '${LIBRARY}';`,
    '',
    '     data: accessRules({ anonymousAccess: true }),',
    '',
  ].join('\n');
}

export function nextStep({ adapter }: SetUp): string {
  if (adapter) {
    return (
      `Next, check the identity: ${adapter.name}() takes it from ${adapter.sdk}. Tell it which ` +
      "claim has the roles, and remove the SDK's own guards. See docs/auth-sdks.md in the library's repository."
    );
  }
  return [
    'Next, connect the identity, by adding this to provideRouteSecurity():',
    '',
    '     withIdentity(() => inject(YourAuthService).user)',
    '',
    'It is a signal or an observable of { id, roles }: null when signed out, and undefined while',
    'not known. After a sign-in, call resumeNavigation() on RouteSecurityManager.',
    "See docs/migration.md in the library's repository.",
  ].join('\n');
}
