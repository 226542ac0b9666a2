import { Code, Imports } from './edits.cjs';
import { apiOf, SignIn, urlBeside } from './sign-in.cjs';

export const LIBRARY = 'ngx-route-security';
const SESSION = `${LIBRARY}/session`;

/** What the app is to get. */
export interface SetUp extends SignIn {
  readonly login: string;
  readonly denied: string;
  readonly globalGuard?: boolean;
  /** Whether the app's own code seems to send a token. */
  readonly hasOwnToken: boolean;
  /** The name of the generated class that signs users in, and its file without the ending. */
  readonly auth: { readonly name: string; readonly file: string };
  /** Where the generated files go. */
  readonly folder: string;
}

export const quoted = (text: string) =>
  `'${JSON.stringify(text).slice(1, -1).replaceAll("'", "\\'")}'`;

/** @param hasFiles Whether the code may import the generated files. */
export function providersOf(setUp: SetUp, hasFiles = true): Code[] {
  const { login, denied, globalGuard, userUrl } = setUp;
  const settings = [
    ...(login === '/login' ? [] : [`authenticationLocation: ${quoted(login)}`]),
    `denyLocation: ${quoted(denied)}`,
  ];
  const features = [
    ...(userUrl ? sessionFeatures(setUp, userUrl, hasFiles) : otherFeatures(setUp, hasFiles)),
    ...(globalGuard ? [callOf('withGlobalGuard')] : []),
  ];
  const parts = [`{ ${settings.join(', ')} }`, ...features.map(({ code }) => code)];
  const list = userUrl || setUp.externalLogin ? onLines(parts) : parts.join(', ');
  return [
    callOf('provideRouteSecurity', list, LIBRARY, ...features.map(({ imports }) => imports)),
    callOf('withSecurityDevtools', '', `${LIBRARY}/devtools`),
  ];
}

/** The interceptor of a set-up with `--user-url`. */
export const INTERCEPTOR: Code = {
  code: 'sessionInterceptor',
  imports: { [SESSION]: ['sessionInterceptor'] },
};

/** A call of an imported function, whose arguments need the other imports. */
export function callOf(name: string, list = '', from = LIBRARY, ...others: Imports[]): Code {
  const imports: Record<string, string[]> = { [from]: [name] };
  for (const [module, names] of others.flatMap((one) => Object.entries(one))) {
    imports[module] = [...(imports[module] ?? []), ...names];
  }
  return { code: `${name}(${list})`, imports };
}

/** A list with one item on each line. */
export function onLines(items: readonly string[]): string {
  return `\n${items.map((item) => `  ${item.replaceAll('\n', '\n  ')},\n`).join('')}`;
}

function sessionFeatures(setUp: SetUp, userUrl: string, hasFiles: boolean): Code[] {
  const { externalLogin, folder, token } = setUp;
  const options = onLines([
    `user: ${quoted(userUrl)}`,
    ...(hasFiles ? ['parse: toIdentity'] : []),
    `api: ${quoted(apiOf(userUrl))}`,
    `signOut: ${quoted(urlBeside(userUrl, 'logout'))}`,
    ...(externalLogin ? [`loginPage: ${quoted(externalLogin)}`] : []),
  ]);
  if (!hasFiles) return [callOf('withSession', `{${options}}`, SESSION)];
  return [
    callOf('withSession', `{${options}}`, SESSION, { [authOf(setUp)]: ['toIdentity'] }),
    ...(token
      ? [callOf('withTokens', 'tokenOptions', SESSION, { [authOf(setUp)]: ['tokenOptions'] })]
      : []),
    callOf('withReauthentication', '{ prompt: dialog(SignInAgain) }', LIBRARY, {
      [SESSION]: ['dialog'],
      [`/${folder}/sign-in-again`]: ['SignInAgain'],
    }),
  ];
}

function otherFeatures({ adapter, externalLogin, folder }: SetUp, hasFiles: boolean): Code[] {
  const features = adapter ? [callOf(adapter.name, '', adapter.from)] : [];
  if (externalLogin && hasFiles) {
    const start = `(url) => goToLogin(${quoted(externalLogin)}, url)`;
    const imports = { [`/${folder}/go-to-login`]: ['goToLogin'] };
    features.push(callOf('withExternalLogin', start, LIBRARY, imports));
  }
  return [...features, callOf('withReevaluation')];
}

const authOf = ({ auth, folder }: SetUp) => `/${folder}/${auth.file}`;
