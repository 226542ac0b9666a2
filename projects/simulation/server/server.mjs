import { CookieSessions } from './cookie-sessions.mjs';
import { TokenSessions } from './token-sessions.mjs';

export const USERS = ['alice', 'bob'];

/** The name by which a story speaks of the requests to each URL. */
export const KINDS = {
  '/api/me': 'user',
  '/api/login': 'login',
  '/api/logout': 'logout',
  '/api/refresh': 'refresh',
  '/api/draft': 'save',
  '/api/comment': 'save',
  '/api/report': 'read',
};

export class Server {
  constructor(setup) {
    this.sessions = setup.tokens ? new TokenSessions(setup) : new CookieSessions(setup);
  }

  /**
   * Acts on the request. `user` in the answer is whom it has counted as.
   *
   * @param status Given if the server answers with it, and does nothing.
   */
  answer(request, status) {
    const { sessions } = this;
    const user = sessions.userOf(request);
    const renewal = sessions.renew(request, request.kind === 'user' && !status);
    return { user, ...renewal, ...(status ? { status } : this.#act(request, user)) };
  }

  #act(request, user) {
    const { sessions } = this;
    const { kind, path, body } = request;
    if (sessions.isForged(request)) return { status: 403, isForged: true };
    if (kind === 'logout') return { status: 204, isDone: true, ...sessions.signOut(request) };
    if (kind === 'refresh') return sessions.refresh(request);
    if (kind === 'login') {
      if (!USERS.includes(body.user)) return { status: 401 };
      return { status: 204, isDone: true, ...sessions.signIn(request, body.user) };
    }
    // Guests may comment, which is how a guest's write can be stored as a user's.
    if (user === 'guest' && path !== '/api/comment') return { status: 401 };
    return { status: 200, isDone: true, body: kind === 'user' ? { id: user } : {} };
  }
}
