import { inject } from '@angular/core';
import { Subscription } from 'rxjs';
import { Evaluation } from '../decision/evaluation';
import { RouteRequest } from '../decision/route-request';
import { StandingQuestion } from '../decision/standing-question';
import { IdentityState } from '../identity/identity';
import { UserPlace } from '../place/user-place';
import { hasAllOf, Rights } from './rights';

/** The rights that an evaluation was decided with. */
export interface Basis {
  readonly key: string;
  readonly rights: Rights;
}

/** Knows which keys the links, the values and the page depend on. */
export class RightsInUse {
  readonly #place = inject(UserPlace);
  readonly #bases = new WeakMap<Evaluation, Basis>();
  /** How many links and values show the answer of each key. */
  readonly #shown = new Map<string, number>();
  /** What they last showed. It outlasts the cache's answers, as the basis of a page does. */
  readonly #lastShown = new Map<string, { user: IdentityState; rights: Rights | null }>();
  /** A signal of `canAccess()` or `menu()` has no end but that of being forgotten. */
  readonly #forgotten = new FinalizationRegistry<string>((key) => this.#release(key));

  /** @param onUnused Called when the last link or value that showed a key's answer has gone. */
  constructor(private readonly onUnused: (key: string) => void) {}

  /** The key's answer is on the screen until the scope ends. */
  show(key: string, scope: Subscription): void {
    if (scope.closed) return;
    const token = {};
    this.#shown.set(key, (this.#shown.get(key) ?? 0) + 1);
    this.#forgotten.register(scope, key, token);
    scope.add(() => {
      this.#forgotten.unregister(token);
      this.#release(key);
    });
  }

  noteBasis(evaluation: Evaluation, basis: Basis): void {
    this.#bases.set(evaluation, basis);
  }

  noteShown(key: string, user: IdentityState, rights: Rights | null): void {
    if (this.isShown(key)) this.#lastShown.set(key, { user, rights });
  }

  isShown(key: string): boolean {
    return this.#shown.has(key);
  }

  /** Those of the open page, and of the one that is being opened. */
  basesOfPages(key: string): Basis[] {
    const { open, opening } = this.#place;
    return [open, opening]
      .flatMap((page) => page?.grants ?? [])
      .flatMap((grant) => this.#bases.get(grant) ?? [])
      .filter((basis) => basis.key === key);
  }

  /**
   * If the evaluation is about what the same user has on the screen already, the rights that this
   * was decided with. That is a link, a value, or the page, perhaps with another query.
   */
  formerRights({ request, options, state }: Evaluation, key: string): Rights | undefined {
    if (options.scope instanceof StandingQuestion) {
      const last = this.#lastShown.get(key);
      return last?.rights && hasLostNothing(last.user, state.user) ? last.rights : undefined;
    }
    const grant = options.earlier?.find((one) => isSamePage(one.request, request));
    const basis = grant && hasLostNothing(grant.state.user, state.user) && this.#bases.get(grant);
    return basis && basis.key === key ? basis.rights : undefined;
  }

  #release(key: string): void {
    const left = (this.#shown.get(key) ?? 0) - 1;
    if (left > 0) return void this.#shown.set(key, left);
    this.#shown.delete(key);
    this.#lastShown.delete(key);
    this.onUnused(key);
  }
}

/** A loader may merge the global rights into its answer, which is then no good once one of them is gone. */
function hasLostNothing(before: IdentityState, now: IdentityState): boolean {
  return before?.id === now?.id && hasAllOf(now ?? {}, before ?? {});
}

function isSamePage(a: RouteRequest, b: RouteRequest): boolean {
  return a.route === b.route && a.url.split(/[?#]/)[0] === b.url.split(/[?#]/)[0];
}
