import {
  DestroyRef,
  DOCUMENT,
  EnvironmentInjector,
  inject,
  PendingTasks,
  untracked,
} from '@angular/core';
import { defer, Observable, of, Subscription } from 'rxjs';
import { injectWindowEvents } from '../base/browser-events';
import { injectReporter } from '../base/environment';
import { after, Eventually } from '../base/eventually';
import { FORBIDDEN_ANSWERS } from '../base/forbidden-answers';
import { isMereRefresh, SecurityState, State } from '../decision/security-state';
import { hasSameClaims, IdentityState, isSameUser } from '../identity/identity';
import { Answer, DROPPED, Outcome } from './outcome';
import { isSameRights, LoadedRights } from './rights';
import { RightsEntry } from './rights-entry';
import { RightsInUse } from './rights-in-use';
import { RightsLoader } from './rights-loader';
import { RightsRetries } from './rights-retries';
import { keyOf, Scope, ScopeParams } from './scopes';
import { WITNESS } from './witness';

const MAX_UNUSED = 1000;

/** Holds an entry for each key, for the present user or guest alone. No method throws or rejects. */
export class RightsCache {
  readonly #injector = inject(EnvironmentInjector);
  readonly #state = inject(SecurityState);
  readonly #tasks = inject(PendingTasks);
  readonly #report = injectReporter();
  readonly #reported = new WeakSet<Error>();
  readonly #entries = new Map<string, RightsEntry>();
  /** The keys that no link or value shows, the least recently needed first. */
  readonly #unused = new Set<string>();
  readonly #retries = new RightsRetries();
  /** The state that the entries hold for. */
  #holdsFor?: State;
  #loader?: RightsLoader;
  #isFollowing = false;
  #isRenewalDue = false;
  #isTrimDue = false;
  /** Set while a refusal is being checked: the entries that a further one has outdated. */
  #dueAfterCheck?: Set<RightsEntry>;

  readonly inUse = new RightsInUse((key) => this.#file(key));

  constructor() {
    inject(DestroyRef).onDestroy(() => this.#drop());
    const document = inject(DOCUMENT);
    injectWindowEvents('focus', 'visibilitychange').subscribe(() => {
      if (!document.hidden) this.#refreshOld();
    });
    inject(FORBIDDEN_ANSWERS).subscribe(() => void this.#refreshAfterRefusal());
  }

  /** Whether the answers are this user's. */
  isFor(user: IdentityState): boolean {
    return !this.#injector.destroyed && isSameUser(user, untracked(this.#state.current).user);
  }

  /**
   * Goes on with the kept answer, else with a new one. Nothing can overrule the outcome between its
   * choice and the call of `use`.
   *
   * @param maxAgeMs In place of the scope's.
   */
  get<T>(
    scope: Scope,
    params: ScopeParams,
    use: (outcome: Outcome) => Eventually<T>,
    maxAgeMs?: number,
  ): Eventually<T> {
    const entry = untracked(() => this.#entryOf(scope, params));
    const loading =
      entry.answerWithin(maxAgeMs) ?? entry.attempt ?? untracked(() => this.#load(entry));
    this.#file(entry.key);
    return after(loading, (outcome) => {
      this.#catchUp();
      return use(outcome.kind === 'failed' ? outcome : (entry.answerWithin(Infinity) ?? DROPPED));
    });
  }

  /** Emits the key's present answer and each later one, and ends when the answers are dropped. */
  follow(scope: Scope, params: ScopeParams): Observable<Answer> {
    return new Observable((observer) => {
      const entry = this.#entryOf(scope, params);
      const kept = entry.answerWithin();
      const showing = this.#show(entry).subscribe(observer);
      if (kept) observer.next(kept);
      else {
        // Server rendering waits for the answer, also for one that no `HttpClient` fetches.
        const task = new Subscription(this.#tasks.add());
        showing.add(task);
        void this.#reportFailure(entry.attempt ?? this.#load(entry)).then(() => task.unsubscribe());
      }
      return showing;
    });
  }

  /** For a key that has had no answer in time. Emits once it has, and meanwhile has it tried again. */
  recovery(scope: Scope, params: ScopeParams): Observable<unknown> {
    return defer(() => {
      const entry = this.#entryOf(scope, params);
      if (!entry.isLoading && entry.latest?.kind !== 'failed') return of(undefined);
      this.#planRetry(entry);
      return this.#show(entry);
    });
  }

  /** It takes the place of the kept answer, and of one that is on its way. */
  set(scope: Scope, params: ScopeParams, rights: LoadedRights | null): void {
    const entry = this.#entryOf(scope, params);
    entry.forget();
    this.#take(entry, { kind: 'answered', rights });
  }

  /** No answer that was asked for until now is handed out again. Those in use are loaded at once. */
  invalidate(isMeant: (entry: RightsEntry) => boolean): void {
    const inUse = this.#entriesInUse().filter(isMeant);
    for (const entry of [...this.#entries.values()].filter(isMeant)) {
      entry.forget();
      this.#file(entry.key);
    }
    void this.#refresh(inUse);
  }

  /** A whole table waits for one call, and gets one error. */
  reportOnce(error: Error): void {
    if (this.#reported.has(error)) return;
    this.#reported.add(error);
    this.#report(error);
  }

  #entryOf(scope: Scope, params: ScopeParams): RightsEntry {
    // So that a sign-out aborts the loads, and forgets the answers, even if nobody asks again.
    if (!this.#isFollowing && !this.#injector.destroyed)
      this.#state.changes().subscribe(() => this.#catchUp());
    this.#isFollowing = true;
    this.#catchUp();
    const key = keyOf(scope, params);
    const entry = this.#entries.get(key) ?? new RightsEntry(key, scope, params);
    this.#entries.set(key, entry);
    return entry;
  }

  #show({ key, answers }: RightsEntry): Observable<Answer> {
    return new Observable((observer) => {
      const showing = new Subscription();
      this.inUse.show(key, showing);
      showing.add(answers.subscribe(observer));
      return showing;
    });
  }

  /** The session may have ended, or be another user's, so the server is heard on that first. */
  #refreshOld(): void {
    const old = () => this.#entriesInUse().filter((one) => !one.answerWithin() && !one.isLoading);
    if (!old().length) return;
    void after(this.#injector.get(WITNESS, null)?.whenHeard(), () => this.#refresh(old()));
  }

  /**
   * A refusal outdates what was asked before it. While a loader runs, the refusal may be its own, and
   * to load all keys again would bring the next. Of the kept answers, only the page's are checked then.
   */
  async #refreshAfterRefusal(): Promise<void> {
    const loading = [...this.#entries.values()].filter((one) => one.isLoading);
    for (const entry of loading) entry.outdateLoad();
    const due = this.#entriesInUse(!loading.length).filter((one) => !one.isLoading);
    if (!due.length) return;
    if (this.#dueAfterCheck) return due.forEach((one) => this.#dueAfterCheck?.add(one));
    const later = (this.#dueAfterCheck = new Set());
    await this.#refresh(due);
    // There is no third round, so that the loaders' own refusals come to an end.
    await this.#refresh(this.#entriesInUse().filter((one) => later.has(one) && !one.isLoading));
    this.#dueAfterCheck = undefined;
  }

  /** Those of the page, and with `orShown` those of links and values. */
  #entriesInUse(orShown = true): RightsEntry[] {
    if (this.#entries.size) this.#catchUp();
    return [...this.#entries.values()].filter(
      ({ key }) => (orShown && this.inUse.isShown(key)) || this.inUse.basesOfPages(key).length,
    );
  }

  /** A page, a link or a value that stays on the screen never asks again by itself. */
  async #refresh(entries: readonly RightsEntry[]): Promise<void> {
    const loads = entries.map(async (entry) => {
      entry.forget();
      await this.#reportFailure(this.#load(entry));
    });
    await Promise.all(loads);
  }

  async #reportFailure(loading: Eventually<Outcome>): Promise<void> {
    const outcome = await loading;
    if (outcome.kind === 'failed') this.reportOnce(outcome.error);
  }

  #load(entry: RightsEntry): Eventually<Outcome> {
    const user = this.#holdsFor?.user;
    if (user === undefined || this.#injector.destroyed) return DROPPED;
    const isCurrent = (): boolean => this.#catchUp() === loader;
    const loader = (this.#loader ??= new RightsLoader(this.#injector, user, () => isCurrent()));
    const { key, scope, params, latest } = entry;
    const former =
      latest?.kind === 'answered' ? latest.rights : this.inUse.basesOfPages(key)[0]?.rights;
    return entry.begin(
      () => after(loader.load(scope, { params, former }), (one) => (isCurrent() ? one : DROPPED)),
      (outcome) => this.#take(entry, outcome),
    );
  }

  #take(entry: RightsEntry, outcome: Exclude<Outcome, typeof DROPPED>): void {
    if (outcome.kind === 'answered') {
      this.#compare(entry, outcome);
      this.inUse.noteShown(entry.key, this.#holdsFor?.user, outcome.rights);
    }
    entry.take(outcome);
    this.#file(entry.key);
    this.#planRetry(entry);
  }

  #planRetry(entry: RightsEntry): void {
    const { key, latest } = entry;
    if (latest?.kind !== 'failed' || !latest.isPassing) return this.#retries.remove(key);
    this.#retries.add(key, () => {
      this.#catchUp();
      const isNeeded = this.inUse.isShown(key) || !!this.inUse.basesOfPages(key).length;
      if (isNeeded && this.#entries.get(key) === entry && !entry.isLoading) void this.#load(entry);
    });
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
    const [loader, entries] = [this.#loader, [...this.#entries.values()]];
    this.#loader = undefined;
    this.#entries.clear();
    this.#unused.clear();
    loader?.end();
    for (const entry of entries) entry.end();
  }

  /** Has everything decided again if a link, a value or the page was decided with another answer. */
  #compare({ key, latest }: RightsEntry, { rights }: Answer): void {
    const isShownOtherwise =
      !!latest &&
      this.inUse.isShown(key) &&
      !(latest.kind === 'answered' && isSameRights(latest.rights, rights));
    const isNews =
      isShownOtherwise ||
      this.inUse.basesOfPages(key).some((one) => !isSameRights(one.rights, rights));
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
    if (entry && !entry.isLoading && !this.inUse.isShown(key)) this.#unused.add(key);
    if (this.#unused.size <= MAX_UNUSED || this.#isTrimDue) return;
    this.#isTrimDue = true;
    // Not at once, since a table that is rendered anew lets go of its rows before it asks again.
    queueMicrotask(() => this.#trim());
  }

  #trim(): void {
    this.#isTrimDue = false;
    for (const key of this.#unused) {
      if (this.#unused.size <= MAX_UNUSED) return;
      if (this.inUse.isShown(key) || this.inUse.basesOfPages(key).length) continue;
      this.#unused.delete(key);
      this.#entries.delete(key);
    }
  }
}
