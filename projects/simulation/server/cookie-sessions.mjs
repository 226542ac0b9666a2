const session = (value) => ({ name: 'session', value, isHttpOnly: true });
const xsrf = (value) => ({ name: 'XSRF-TOKEN', value });

/**
 * The server's way of signing in: a session cookie, and an XSRF token in a second one. The methods
 * that change something give their part of the answer.
 */
export class CookieSessions {
  /** The user of each cookie that the server accepts. */
  #users = new Map();
  #count = 0;

  /**
   * With `sessions: 'cookie'` the cookie itself is the session, so a logout can only ask the
   * browser to forget it. With `renews`, each answer sets the cookie that its request carried.
   */
  constructor({ sessions, renews, xsrf }) {
    Object.assign(this, { keepsSessions: sessions === 'server', renews, checksXsrf: xsrf });
  }

  userOf({ cookies }) {
    return this.#users.get(cookies.session) ?? 'guest';
  }

  /** Whom a request would count as, if it were sent now. */
  userIn(browser) {
    return this.userOf({ cookies: browser.jar.forRequest() });
  }

  isForged({ method, cookies, headers }) {
    const token = cookies['XSRF-TOKEN'];
    return this.checksXsrf && method !== 'GET' && (!token || headers.get('X-XSRF-TOKEN') !== token);
  }

  signIn({ cookies }, user) {
    if (this.keepsSessions) this.#users.delete(cookies.session);
    const value = `${user}-${++this.#count}`;
    this.#users.set(value, user);
    return { cookies: [session(value)] };
  }

  signOut({ cookies }) {
    if (this.keepsSessions) this.#users.delete(cookies.session);
    return { cookies: [session(), xsrf()] };
  }

  /** For any answer but that to a login or a logout that has worked. */
  renew(request, isForUser) {
    const cookies = [];
    if (this.renews && this.userOf(request) !== 'guest')
      cookies.push(session(request.cookies.session));
    if (this.checksXsrf && isForUser) cookies.push(xsrf(`token-${++this.#count}`));
    return { cookies };
  }

  signInOnPage({ jar }, user) {
    jar.take(this.signIn({ cookies: jar.forRequest() }, user).cookies);
  }

  expire() {
    this.#users.clear();
  }

  expireXsrf({ jar }) {
    jar.take([xsrf()]);
  }
}
