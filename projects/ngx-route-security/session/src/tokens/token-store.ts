import { DOCUMENT, inject } from '@angular/core';
import { Addresses } from '../addresses';
import { SharedRecord } from './shared-record';
import { isToken, TOKEN_OPTIONS, Tokens } from './token-options';

/** One sign-in, with as much of its tokens as this tab has. */
export interface Held {
  /** A random name, which stays through each refresh. */
  readonly signIn: string;
  readonly access?: string;
  readonly refresh?: string;
  /** Whether a refresh is up to an `HttpOnly` cookie. */
  readonly isByCookie: boolean;
}

export function isSame(one?: Held, other?: Held): boolean {
  return one?.signIn === other?.signIn && one?.access === other?.access;
}

/**
 * The browser's present sign-in. The one that has last ended is named in a record of its own, so
 * that no tab's late refresh can bring it back by overwriting that.
 */
export class TokenStore {
  readonly #options = inject(TOKEN_OPTIONS);
  readonly #isInMemory = this.#options.storage === 'memory';
  readonly #present = recordOf('tokens');
  readonly #ended = recordOf('tokens-ended');
  /** For `memory`, where the stored record has no tokens. */
  #own?: Held;
  #begunHere?: string;

  /** Whether this browser has never had a sign-in, nor been refused one. */
  get isNew(): boolean {
    return !this.#present.read() && !this.#ended.read();
  }

  read(): Held | undefined {
    const { signIn, access, refresh, isByCookie } = this.#present.read() ?? {};
    if (typeof signIn !== 'string') return undefined;
    if (this.hasEnded(signIn)) return void this.#present.remove();
    const bare = { signIn, isByCookie: isByCookie === true };
    if (this.#isInMemory) return this.#own?.signIn === signIn ? this.#own : bare;
    return {
      ...bare,
      access: isToken(access) ? access : undefined,
      refresh: typeof refresh === 'string' ? refresh : undefined,
    };
  }

  hasEnded(signIn: string): boolean {
    return this.#ended.read()?.['signIn'] === signIn;
  }

  /** @param earlier Given for a refresh. */
  heldOf({ access, refresh }: Tokens, earlier?: Held): Held {
    const kept = refresh === '' ? earlier?.refresh : (refresh ?? earlier?.refresh);
    const isByCookie = !!this.#options.refresh && !kept;
    // Tabs that cannot share their tokens each sign in, and that must not end the others' sign-ins.
    const joined = earlier ?? (this.#isPerTab(isByCookie) ? this.read() : undefined);
    const signIn = joined?.signIn ?? Math.random().toString(36).slice(2);
    return { signIn, access, refresh: kept, isByCookie };
  }

  write(held: Held): void {
    const { signIn, isByCookie } = held;
    if (signIn !== this.read()?.signIn) this.#begunHere = signIn;
    this.#own = held;
    this.#present.write(this.#isInMemory ? { signIn, isByCookie } : held);
  }

  /** For tokens that the server no longer takes. */
  drop(): void {
    const held = this.read();
    if (held && this.#isPerTab(held.isByCookie)) this.#own = undefined;
    else this.end();
  }

  /** Ends the sign-in in all tabs. */
  end(): void {
    const signIn = this.read()?.signIn ?? this.#ended.read()?.['signIn'];
    this.#own = undefined;
    this.#present.remove();
    this.#ended.write({ signIn });
  }

  /** For another tab's sign-out. That tab has ended what it could see, and the rest may be a later login's. */
  endUnseen(): void {
    const held = this.read();
    if (held && (held.signIn === this.#begunHere || !this.#present.isShared)) this.end();
  }

  #isPerTab(isByCookie: boolean): boolean {
    return this.#isInMemory && !isByCookie;
  }
}

function recordOf(name: string): SharedRecord {
  const key = `ngx-route-security:${name}:${inject(Addresses).name()}`;
  return new SharedRecord(inject(DOCUMENT).defaultView, key);
}
