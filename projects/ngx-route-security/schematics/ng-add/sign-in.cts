import { Adapter } from './adapters.cjs';
import { Options } from './options.cjs';
import { Server } from './servers.cjs';

/** How the app's users sign in. */
export interface SignIn {
  readonly adapter?: Adapter;
  readonly userUrl?: string;
  readonly externalLogin?: string;
  readonly token?: boolean;
  readonly server?: Server;
}

export const hasLoginPage = ({ adapter, externalLogin }: SignIn) => !adapter && !externalLogin;

/** Settles it from the options and the SDKs that were found, and says what it leaves unused. */
export function chooseSignIn(
  { login, userUrl, externalLogin, token, server }: Options,
  adapters: readonly Adapter[],
  warn: (text: string) => void,
): SignIn {
  const adapter = !userUrl && adapters.length === 1 ? adapters[0] : undefined;
  const names = adapters.map(({ name, from }) => `${name}() from ${from}`).join(' or ');
  if (userUrl && names) warn(`--user-url says who the user is, so ${names} was not added.`);
  else if (adapters.length > 1)
    warn(`Several SDKs were found, so no adapter was added. Add ${names}.`);

  if (!userUrl && token) warn('--token was not used: it needs --user-url.');
  if (!userUrl && server) warn('--server was not used: it needs --user-url.');
  if (adapter) {
    const why = `${adapter.name}() signs users in through ${adapter.sdk}`;
    if (login) warn(`--login was not used: ${why}.`);
    if (externalLogin) warn(`--external-login was not used: ${why}.`);
    return { adapter };
  }
  if (login && externalLogin) warn('--login was not used: --external-login replaces that page.');
  if (!userUrl) return { externalLogin };
  if (token && externalLogin) {
    warn("--token was not used: the server's login page has no way to hand the app a token.");
  } else if (token) {
    if (server) warn('--server was not used: a bearer token needs no XSRF names.');
    return { userUrl, token };
  }
  return { userUrl, externalLogin, server };
}

/** What the URLs of the app's API start with: `/api/` for `/api/v1/me`. */
export function apiOf(userUrl: string): string {
  const [, root = '', folder = ''] =
    /^((?:(?:https?:)?\/\/[^/?#]+)?\/?)([^/?#]+\/(?=[^?#]))?/i.exec(userUrl) ?? [];
  // A bare host would also be the start of a longer host's name.
  return (root && !root.endsWith('/') ? `${root}/` : root + folder) || './';
}

/** A guess at another URL of the API. It ends in a slash if the user's does, as Django's have to. */
export function urlBeside(userUrl: string, name: 'login' | 'logout' | 'refresh'): string {
  return `${apiOf(userUrl)}${name}${/^[^?#]*\/([?#]|$)/.test(userUrl) ? '/' : ''}`;
}
