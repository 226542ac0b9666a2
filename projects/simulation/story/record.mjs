import { Runaway } from '../browser/event-loop.mjs';

/** All that has happened in a story: as facts for the promises, and as a trace for people. */
export class Record {
  pages = [];
  /** What the user has done: saves, reads, sign-ins, sign-outs, locks and giving up. */
  calls = [];
  requests = [];
  /** Each time that a protected page was created, and when it was destroyed. */
  drafts = [];
  /** Each time that a tab got the focus back. */
  returns = [];
  /** Each change of whom the cookie names, with the request or the step that was its `cause`. */
  changes = [{ user: 'guest', at: 0 }];
  /** Reported errors that are not about the server or its answers. */
  crashes = [];
  #lines = [];
  #ticks = 0;
  #sinceAction = { at: 0, requests: 0 };

  constructor(world) {
    this.world = world;
  }

  /** The time in milliseconds. Its fraction grows with each call, so it also gives the order. */
  now() {
    return this.world.loop.now + ++this.#ticks / 1e7;
  }

  get cookieUser() {
    return this.changes.at(-1).user;
  }

  get trace() {
    return this.#lines
      .map(([ms, who, text]) => `${String(ms).padStart(7)}  ${who.padEnd(6)}  ${text}`)
      .join('\n');
  }

  say(who, text) {
    this.#lines.push([this.world.loop.now, who.name ?? who, text]);
  }

  noteAction(text) {
    this.say('>>>>>>', text);
    this.#sinceAction = { at: this.world.loop.now, requests: this.requests.length };
  }

  noteCall(kind, page, more) {
    const id = this.calls.length + 1;
    const call = { id, kind, page, name: `${kind} #${id}`, at: this.now(), ...more };
    call.shownUsers = new Map(this.world.browser.pages.map((one) => [one, one.user]));
    call.cookieUser = this.cookieUser;
    this.calls.push(call);
    return call;
  }

  /** Its `outcome` becomes 'resolved' or 'rejected'. */
  follow(call, promise) {
    const end = (outcome, value, text) => {
      if (call.page.isGone) return;
      Object.assign(call, { outcome, value, endedAt: this.now() });
      this.say(call.page, `${call.name} is ${outcome} ${text}`);
    };
    promise.then(
      (value) => end('resolved', value, typeof value === 'string' ? `with ${value}` : ''),
      (error) => end('rejected', error, `with ${error?.message}`),
    );
  }

  noteSent(request) {
    const { method, path, call, trouble } = request;
    request.name = `request ${this.requests.push(request)} (${method} ${path})`;
    Object.assign(request, { at: this.now(), cookieUser: this.cookieUser });
    const details = [call && `for ${call.name}`, `as ${this.cookieUser}`, trouble?.name];
    this.say(request.page, `sends ${request.name} ${details.filter(Boolean).join(', ')}`);
  }

  noteActed(request, answer) {
    Object.assign(request, { answer, actedAt: this.now() });
    const reason = answer.isForged ? ', for its XSRF token' : '';
    this.say('server', `takes ${request.name} as ${answer.user}: ${answer.status}${reason}`);
    this.noteCookie(request);
  }

  noteAnswered(request) {
    this.noteEnded(request, `gets ${request.answer.status}`);
    request.answeredAt = request.endedAt;
    this.noteCookie(request);
  }

  noteEnded(request, text) {
    request.endedAt = this.now();
    this.say(request.page, `${request.name} ${text}`);
  }

  noteCookie(cause) {
    const user = this.world.server.sessions.userIn(this.world.browser);
    if (user === this.cookieUser) return;
    this.changes.push({ user, cause, at: this.now() });
    this.say('cookie', `names ${user}`);
  }

  noteError(page, error) {
    if (page.isGone) return;
    const isExpected =
      ['RS005', 'RS006', 'RS012'].includes(error?.code) || error?.name === 'HttpErrorResponse';
    if (!isExpected) this.crashes.push({ page, error });
    this.say(page, `reports ${isExpected ? error.message : (error?.stack ?? error)}`);
  }

  /** Allows a few requests for each page and each call, and beyond those two a second. */
  stopIfRunaway() {
    const { at, requests } = this.#sinceAction;
    const [count, ms] = [this.requests.length - requests, this.world.loop.now - at];
    if (count > 40 + 4 * this.calls.length + ms / 500)
      throw new Runaway(`${count} requests in ${ms} ms, with no action of the user's`);
  }
}
