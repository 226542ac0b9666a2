import { ORIGIN } from '../browser/dom.mjs';

const RECORD = `ngx-route-security:tokens:${ORIGIN}/api/me`;
const cookie = (value) => ({ name: 'refresh', value, isHttpOnly: true });

/**
 * The twin of `CookieSessions`: a short-lived access token that cannot be revoked, and a refresh
 * token that works once. With `tokens: 'memory'`, that is an `HttpOnly` cookie.
 */
export class TokenSessions {
  /** Each token's `{ user, isOver }`, which all tokens since one login share. */
  #signIns = new Map();
  /** The tokens that have neither expired nor been spent. */
  #good = new Set();
  #count = 0;

  constructor({ tokens }) {
    this.isByCookie = tokens === 'memory';
  }

  userOf(request) {
    const access = accessIn(request);
    return this.#good.has(access) ? this.#signIns.get(access).user : 'guest';
  }

  /** Whom a new tab would find, once any refresh that is under way is over. */
  userIn({ storage, jar }) {
    if (!storage.has(RECORD)) return 'guest';
    const { access, refresh = jar.forRequest().refresh } = JSON.parse(storage.get(RECORD));
    const signIn = this.#signIns.get(refresh);
    return signIn && (!signIn.isOver || this.#good.has(access)) ? signIn.user : 'guest';
  }

  isForged() {
    return false;
  }

  signIn(_, user) {
    return this.#issue({ user });
  }

  refresh(request) {
    const token = this.refreshIn(request);
    const signIn = this.#signIns.get(token);
    if (!signIn || signIn.isOver) return { status: 401 };
    if (!this.#good.delete(token)) return { status: 401, isSpent: true };
    return { isDone: true, ...this.#issue(signIn) };
  }

  signOut(request) {
    const signIn = this.#signIns.get(accessIn(request) ?? this.refreshIn(request));
    if (signIn) signIn.isOver = true;
    return this.isByCookie ? { cookies: [cookie()] } : {};
  }

  renew(request) {
    const signIn = this.#signIns.get(accessIn(request));
    const isExpired = this.userOf(request) === 'guest' && !!signIn && !signIn.isOver;
    return { cookies: [], isExpired, owner: signIn?.user };
  }

  refreshIn({ body, cookies }) {
    return this.isByCookie ? cookies.refresh : body.refresh;
  }

  /** As a tab of the app does it that is closed before it can tell the others. */
  signInOnPage(browser, user) {
    const { body, cookies = [] } = this.#issue({ user });
    const { isByCookie } = this;
    const record = { version: 1, signIn: `${this.#count}`, isByCookie, ...(!isByCookie && body) };
    browser.jar.take(cookies);
    browser.storage.set(RECORD, JSON.stringify(record));
    browser.showStored(RECORD);
  }

  expire() {
    this.#good.clear();
    for (const signIn of this.#signIns.values()) signIn.isOver = true;
  }

  expireAccess() {
    for (const token of this.#good) if (token.startsWith('access')) this.#good.delete(token);
  }

  expireXsrf() {}

  #issue(signIn) {
    const [access, refresh] = ['access', 'refresh'].map((kind) => `${kind}-${++this.#count}`);
    for (const token of [access, refresh]) {
      this.#signIns.set(token, signIn);
      this.#good.add(token);
    }
    return this.isByCookie
      ? { status: 200, body: { access }, cookies: [cookie(refresh)] }
      : { status: 200, body: { access, refresh } };
  }
}

function accessIn({ headers }) {
  return headers.get('Authorization')?.replace('Bearer ', '');
}
