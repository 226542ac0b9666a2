import { DestroyRef, DOCUMENT, inject } from '@angular/core';
import { News } from '../model/events';
import { Handlers } from './port';

const KNOWN: readonly unknown[] = ['signed out', 'signed in', 'locked'] satisfies News[];

/** The channel to the other tabs that share the session. */
export class Channel {
  readonly #channel?: BroadcastChannel;

  readonly handlers: Handlers<'tell'> = { tell: ({ news }) => this.#channel?.postMessage(news) };

  constructor(name: string, hear: (news: News) => void) {
    // A sandboxed frame or a test's DOM may have none. It then learns by asking.
    const Broadcast = inject(DOCUMENT).defaultView?.BroadcastChannel;
    const channel = (this.#channel =
      Broadcast && new Broadcast(`ngx-route-security:session:${name}`));
    // A later release may have more to say, and whatever that is, it is a reason to ask.
    channel?.addEventListener('message', ({ data }) =>
      hear(KNOWN.includes(data) ? (data as News) : 'changed'),
    );
    inject(DestroyRef).onDestroy(() => channel?.close());
  }
}
