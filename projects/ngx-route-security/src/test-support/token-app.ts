/** An app with `withTokens()`, and a server whose refresh tokens work once. Its access tokens cannot be revoked, as with a JWT. */
import { HttpClient } from '@angular/common/http';
import { inject } from '@angular/core';
import { SessionTokens, withTokens } from 'ngx-route-security/session';
import { ADA, BO, SessionAppOptions, startSessionApp, useSessionBrowser } from './session-app';
import { tapWire } from './wire';

export const KEY = `ngx-route-security:tokens:${location.origin}/api/me`;
export const stored = () => JSON.parse(localStorage.getItem(KEY) ?? 'null');

export function useTokenBrowser(): void {
  useSessionBrowser();
  afterEach(() => localStorage.clear());
}

export class Issuer {
  readonly access = new Map<string, unknown>();
  readonly refresh = new Map<string, unknown>();
  cookie?: string;
  #count = 0;

  constructor(readonly isByCookie = false) {}

  issue(user) {
    const [access, refresh] = ['a', 'r'].map((kind) => `${kind}${this.#count + 1}`);
    this.#count++;
    this.access.set(access, user);
    this.refresh.set(refresh, user);
    if (this.isByCookie) this.cookie = refresh;
    return this.isByCookie ? { access } : { access, refresh };
  }

  /** As another tab, or an earlier document, does it. */
  store(user, signIn = `${Math.random()}`) {
    const record = { version: 1, time: 0, signIn, isByCookie: this.isByCookie };
    localStorage.setItem(KEY, JSON.stringify({ ...record, ...this.issue(user) }));
  }

  answer({ url, body }) {
    const given = this.isByCookie ? this.cookie : body?.refresh;
    const user = url === '/api/login' ? { ada: ADA, bo: BO }[body] : this.refresh.get(given);
    if (url === '/api/refresh' || url === '/api/logout') this.refresh.delete(given);
    if (url === '/api/logout') return { body: 'ok' };
    if (url !== '/api/login' && url !== '/api/refresh') return undefined;
    return user ? { body: this.issue(user) } : { status: 401 };
  }
}

export interface TokenAppOptions extends SessionAppOptions {
  issuer?: Issuer;
  tokens?: object;
  url?: string;
}

/** By default Ada has signed in earlier. */
export async function startTokenApp(options: TokenAppOptions = {}) {
  const { issuer = new Issuer(), user = ADA, url = '/work' } = options;
  if (user) issuer.store(user);
  const post = (path, refresh?) => inject(HttpClient).post(path, { refresh });
  const held: (() => void)[] = [];
  let slow: string | undefined;
  let requests;
  const app = await startSessionApp(url, {
    ...options,
    session: {
      signOut: () => post('/api/logout', inject(SessionTokens).refreshToken()),
      ...options.session,
    },
    features: [
      withTokens({
        read: (answer) => answer,
        refresh: issuer.isByCookie
          ? () => post('/api/refresh')
          : (token) => post('/api/refresh', token),
        ...options.tokens,
      }),
      ...(options.features ?? []),
    ],
    prepare(server) {
      server.deliver = (send, to) => (to === slow ? held.push(send) : queueMicrotask(send));
      requests = tapWire(server, {
        answer(request) {
          server.user = issuer.access.get(request.headers.get('Authorization')?.slice(7) ?? '');
          return issuer.answer(request);
        },
      });
      options.prepare?.(server);
    },
  });
  return {
    ...app,
    issuer,
    expire: () => issuer.access.clear(),
    refreshes: () => app.server.count('/api/refresh'),
    /** The header of each request to that URL. */
    carried: (to: string) =>
      requests.filter(({ url }) => url === to).map(({ headers }) => headers.get('Authorization')),
    /** Keeps back the answers from that URL. */
    hold: (to: string) => (slow = to),
    release: () => ((slow = undefined), held.splice(0).forEach((send) => send()), app.wait()),
  };
}
