import { DestroyRef, DOCUMENT, inject } from '@angular/core';
import { injectWindowEvents } from '../../base/browser-events';
import { TabLocks } from '../../base/web-locks';

/** After that, a claim counts as that of a tab which has crashed. */
const LIFETIME_MS = 60_000;

interface Message {
  readonly id: number;
  /** Absent when the claim ends. */
  readonly name?: string;
  readonly mode?: LockMode;
}

interface Claim extends Message {
  readonly madeAt: number;
  readonly ended: Promise<void>;
  readonly end: () => void;
}

/**
 * Stands in for Web Locks over plain http, by messages. A tab does not see the claims from before
 * it started, and two tabs that claim in the same moment both go ahead.
 */
export class ChannelLocks implements TabLocks {
  readonly #channel?: BroadcastChannel;
  readonly #claims = new Map<number, Claim>();
  readonly #own = new Set<number>();

  constructor(name: string) {
    const Broadcast = inject(DOCUMENT).defaultView?.BroadcastChannel;
    const channel = (this.#channel =
      Broadcast && new Broadcast(`ngx-route-security:locks:${name}`));
    channel?.addEventListener('message', ({ data }) => this.#note(data as Message));
    const releaseAll = () => this.#own.forEach((id) => this.#release(id));
    injectWindowEvents('pagehide').subscribe(releaseAll);
    inject(DestroyRef).onDestroy(() => (releaseAll(), channel?.close()));
  }

  async request(
    name: string,
    { mode, signal }: LockOptions,
    hold: () => Promise<unknown>,
  ): Promise<void> {
    const isInTheWay = (one: Claim) =>
      one.name === name && (mode !== 'shared' || one.mode !== mode);
    const earlier = this.#live()
      .filter(isInTheWay)
      .map(({ ended }) => ended);
    const id = Math.random();
    this.#own.add(id);
    this.#send({ id, name, mode });
    const unwanted = new Promise((resolve) => signal?.addEventListener('abort', resolve));
    await Promise.race([Promise.all(earlier).then(hold), unwanted]);
    this.#release(id);
  }

  query(): Promise<LockManagerSnapshot> {
    return Promise.resolve({ held: this.#live() });
  }

  #live(): Claim[] {
    return [...this.#claims.values()].filter(({ madeAt }) => Date.now() - madeAt < LIFETIME_MS);
  }

  #release(id: number): void {
    if (this.#own.delete(id)) this.#send({ id });
  }

  #send(message: Message): void {
    this.#note(message);
    this.#channel?.postMessage(message);
  }

  #note(message: Message): void {
    const { id, name } = message;
    this.#claims.get(id)?.end();
    this.#claims.delete(id);
    if (!name) return;
    let end!: () => void;
    const ended = new Promise<void>((resolve) => (end = resolve));
    this.#claims.set(id, { ...message, madeAt: Date.now(), ended, end });
  }
}
