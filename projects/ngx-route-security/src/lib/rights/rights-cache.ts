import { DestroyRef, DOCUMENT, EnvironmentInjector, inject, untracked } from '@angular/core';
import { injectWindowEvents } from '../base/browser-events';
import { injectReporter } from '../base/environment';
import { after, Eventually, isPending } from '../base/eventually';
import { FORBIDDEN_ANSWERS } from '../base/forbidden-answers';
import { Evaluation } from '../decision/evaluation';
import { isMereRefresh, SecurityState, State } from '../decision/security-state';
import { hasSameClaims, IdentityState, isSameUser } from '../identity/identity';
import { isSameRights, Rights } from './rights';
import { RightsInUse } from './rights-in-use';
import { DROPPED, Outcome, RightsLoader } from './rights-loader';
import { RightsRetries } from './rights-retries';
import { keyOf, Scope, ScopeParams } from './scopes';

const DEFAULT_MAX_AGE_MS = 5 * 60_000;
const MAX_UNUSED = 1000;

interface Entry {
  readonly scope: Scope;
  readonly params: ScopeParams;
  readonly outcome: Eventually<Outcome>;
  /** Absent once the outcome must not be handed out again, as a failure must not. */
  arrivedAt?: number;
}

/** Holds one answer for each key, pending or not, for the present user. */
export class RightsCache {
  readonly #injector = inject(EnvironmentInjector);
  readonly #state = inject(SecurityState);
  readonly #report = injectReporter();
  readonly #reported = new WeakSet<Error>();
  readonly #entries = new Map<string, Entry>();
  /** The keys that no link or value shows, the least recently needed first. */
  readonly #unused = new Set<string>();
  readonly #retries = new RightsRetries();
  /** The state that the entries hold for. */
  #holdsFor?: State;
  #loader?: RightsLoader;
  #isFollowing = false;
  #isRenewalDue = false;
  #isTrimDue = false;
  #isCheckingRefusal = false;

  readonly inUse = new RightsInUse((key) => this.#file(key));

  constructor() {
    inject(DestroyRef).onDestroy(() => this.#drop());
    const document = inject(DOCUMENT);
    injectWindowEvents('focus', 'visibilitychange').subscribe(() => {
      if (!document.hidden) void this.#refresh(this.#entriesInUse().filter((one) => !isFresh(one)));
    });
    inject(FORBIDDEN_ANSWERS).subscribe(() => this.#refreshAfterRefusal());
  }

  /** Whether the answers are this user's. */
  isFor(user: IdentityState): boolean {
    return !this.#injector.destroyed && isSameUser(user, untracked(this.#state.current).user);
  }

  /** Never throws or rejects. */
  get(scope: Scope, params: ScopeParams, asker: Evaluation): Eventually<Outcome> {
    return untracked(() => {
      // So that a sign-out aborts the loads, and forgets the answers, even if nobody asks again.
      if (!this.#isFollowing) this.#state.changes().subscribe(() => this.#catchUp());
      this.#isFollowing = true;
      this.#catchUp();
      const key = keyOf(scope, params);
      this.inUse.noteAsked(asker, key);
      const entry = this.#entries.get(key);
      const outcome = entry && isFresh(entry) ? entry.outcome : this.#load(scope, params);
      this.#file(key);
      return outcome;
    });
  }

  /** A whole table waits for one call, and gets one error. */
  reportOnce(error: Error): void {
    if (this.#reported.has(error)) return;
    this.#reported.add(error);
    this.#report(error);
  }

  /**
   * While a loader runs, the refusal may be its own, and to load its key again would bring the next.
   * Only the page's rights are checked then.
   */
  #refreshAfterRefusal(): void {
    const isLoading = ({ outcome }: Entry) => isPending(outcome);
    const due = this.#entriesInUse(![...this.#entries.values()].some(isLoading));
    if (this.#isCheckingRefusal || due.some(isLoading)) return;
    this.#isCheckingRefusal = true;
    void this.#refresh(due).then(() => (this.#isCheckingRefusal = false));
  }

  /** Those of the page, and with `orShown` those of links and values. */
  #entriesInUse(orShown = true): Entry[] {
    if (this.#entries.size) this.#catchUp();
    const ofPages = this.inUse.basesOfPages().map(({ key }) => key);
    return [...this.#entries]
      .filter(([key]) => ofPages.includes(key) || (orShown && this.inUse.isShown(key)))
      .map(([, entry]) => entry);
  }

  /** A page, a link or a value that stays on the screen never asks again by itself. */
  async #refresh(entries: readonly Entry[]): Promise<void> {
    const loads = entries.map(async ({ scope, params }) => {
      const outcome = await this.#load(scope, params);
      if (outcome.kind === 'failed') this.reportOnce(outcome.error);
    });
    await Promise.all(loads);
  }

  #load(scope: Scope, params: ScopeParams): Eventually<Outcome> {
    const user = this.#holdsFor?.user;
    if (user === undefined) return DROPPED;
    const isCurrent = (): boolean => this.#catchUp() === loader;
    const loader = (this.#loader ??= new RightsLoader(this.#injector, user, () => isCurrent()));
    const key = keyOf(scope, params);
    const before = this.#entries.get(key)?.outcome as Outcome | undefined;
    const loading = loader.load(scope, params);
    const outcome = after(loading, (fresh) => {
      if (!isCurrent()) return DROPPED;
      const entry: Entry = { scope, params, outcome: fresh, arrivedAt: Date.now() };
      this.#entries.set(key, entry);
      this.#file(key);
      if (fresh.kind === 'failed' && fresh.isPassing) {
        const isStillShown = () => this.#entries.get(key) === entry && this.inUse.isShown(key);
        this.#retries.add(
          key,
          () => isCurrent() && isStillShown() && void this.#load(scope, params),
        );
      } else this.#retries.remove(key);
      if (fresh.kind === 'answered') this.#compare(key, fresh.rights, before);
      else if (isPending(loading)) entry.arrivedAt = undefined;
      // A loader that throws at once would otherwise do so for each row of a table.
      else queueMicrotask(() => (entry.arrivedAt = undefined));
      return fresh;
    });
    if (isPending(outcome)) this.#entries.set(key, { scope, params, outcome });
    return outcome;
  }

  /** Drops the answers if they no longer hold, and gives the loader of those that do. */
  #catchUp(): RightsLoader | undefined {
    if (this.#injector.destroyed) return undefined;
    const [before, now] = [this.#holdsFor, untracked(this.#state.current)];
    // While the user is being fetched, no rule runs, and it may well be the same one who comes.
    if (before !== now && now.user !== undefined) {
      this.#holdsFor = now;
      if (before && !(isMereRefresh(before, now) && hasSameClaims(before.user, now.user))) {
        this.#drop();
      }
    }
    return this.#loader;
  }

  #drop(): void {
    const loader = this.#loader;
    this.#loader = undefined;
    this.#entries.clear();
    this.#unused.clear();
    loader?.end();
  }

  /** Has everything decided again if a link, a value or the page was decided with another answer. */
  #compare(key: string, rights: Rights | null, before?: Outcome): void {
    const isShownOtherwise =
      !!before &&
      this.inUse.isShown(key) &&
      !(before.kind === 'answered' && isSameRights(before.rights, rights));
    const isNews =
      isShownOtherwise ||
      this.inUse.basesOfPages().some((one) => one.key === key && !isSameRights(one.rights, rights));
    if (!isNews || this.#isRenewalDue) return;
    this.#isRenewalDue = true;
    // Not at once, since this may be in the middle of change detection.
    queueMicrotask(() => {
      this.#isRenewalDue = false;
      if (!this.#injector.destroyed) this.#state.renew();
    });
  }

  /** Puts the key last in the line for eviction, or out of that line. */
  #file(key: string): void {
    const entry = this.#entries.get(key);
    this.#unused.delete(key);
    if (entry && !isPending(entry.outcome) && !this.inUse.isShown(key)) this.#unused.add(key);
    if (this.#unused.size <= MAX_UNUSED || this.#isTrimDue) return;
    this.#isTrimDue = true;
    // Not at once, since a table that is rendered anew lets go of its rows before it asks again.
    queueMicrotask(() => this.#trim());
  }

  #trim(): void {
    this.#isTrimDue = false;
    const needed = this.inUse.basesOfPages().map(({ key }) => key);
    for (const key of this.#unused) {
      if (this.#unused.size <= MAX_UNUSED) return;
      if (needed.includes(key)) continue;
      this.#unused.delete(key);
      this.#entries.delete(key);
    }
  }
}

function isFresh({ scope: { options }, outcome, arrivedAt }: Entry): boolean {
  if (isPending(outcome)) return true;
  // The age is negative once the device's clock has been set back.
  const age = arrivedAt === undefined ? -1 : Date.now() - arrivedAt;
  return age >= 0 && age < (options.maxAgeMs ?? DEFAULT_MAX_AGE_MS);
}
