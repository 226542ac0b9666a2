import { KINDS } from './server.mjs';
import { Troubles } from './troubles.mjs';

/**
 * Takes a request to the server, and its answer back, as two steps. The request has the cookies of
 * the moment at which it was sent. Only an answer that arrives sets any.
 */
export class Network {
  troubles = new Troubles();
  #legs = 0;

  constructor(world) {
    this.world = world;
  }

  fetch(page, url, { method = 'GET', headers, body, signal, keepalive } = {}) {
    const { browser, record } = this.world;
    return new Promise((resolve, reject) => {
      if (page.isGone) return;
      signal?.throwIfAborted();
      const kind = KINDS[url.pathname];
      const data = body ? JSON.parse(body) : Object.fromEntries(url.searchParams);
      const request = {
        ...{ page, kind, method, keepalive, path: url.pathname, body: data },
        headers: new Headers(headers),
        cookies: browser.jar.forRequest(),
        call: record.calls[data.id - 1],
        hadFocus: browser.hasFocus(page),
        trouble: this.troubles.take(kind),
      };
      record.noteSent(request);
      signal?.addEventListener('abort', () => {
        this.#abort(request);
        reject(signal.reason);
      });
      this.#travel(request, resolve, reject);
    });
  }

  /** The server may still act on what a page has sent before it went. */
  cutOff(page) {
    for (const request of this.world.record.requests)
      if (request.page === page && !request.keepalive) this.#abort(request);
  }

  #travel(request, resolve, reject) {
    const { browser, loop, record, server } = this.world;
    const { upMs, downMs, status, isUnheard, isLost } = request.trouble ?? {};
    const arrive = () => {
      if (request.endedAt) return;
      if (isLost) {
        record.noteEnded(request, 'gets status 0');
        return reject(new TypeError('Failed to fetch'));
      }
      browser.jar.take(request.answer.cookies);
      record.noteAnswered(request);
      if (!request.page.isGone) resolve(responseOf(request.answer));
    };
    loop.schedule(undefined, upMs ?? this.#legMs(), () => {
      if (!isUnheard) record.noteActed(request, server.answer(request, status));
      if (downMs === Infinity) return;
      loop.schedule(undefined, downMs ?? this.#legMs(), () =>
        loop.schedule(request.page.isGone ? undefined : request.page, 0, arrive),
      );
    });
  }

  #abort(request) {
    if (!request.endedAt) this.world.record.noteEnded(request, 'is called off');
  }

  #legMs() {
    const { legsMs } = this.world.setup;
    return legsMs[this.#legs++ % legsMs.length];
  }
}

function responseOf({ status, body, headers }) {
  return new Response(body ? JSON.stringify(body) : null, {
    status,
    headers: { 'Content-Type': 'application/json', ...headers },
  });
}
