import { EnvironmentInjector, inject } from '@angular/core';
import { APP_ROUTER } from '../../base/app-router';
import { RouteAccessDecision } from '../../decision/access-decision';
import { RememberedLocation } from '../../denial/remembered-location';
import { currentNavigation } from '../../denial/security-navigation';
import { SIGN_IN } from '../../identity/current-sign-in';
import { Identity } from '../../identity/identity';
import { Evaluations } from '../../manager/evaluations';
import { PageRemover } from '../../open-page/page-remover';
import { Reevaluation } from '../../open-page/reevaluation';
import { UserPlace } from '../../place/user-place';
import { REAUTHENTICATOR } from '../../refusals/reauthenticator';
import { RefusalEffects } from '../../refusals/refusal-effects';
import { EarlyPage } from '../../session-page/early-page';
import { injectReporter } from '../../base/environment';
import { Handlers } from './port';
import { LeftDialogs } from '../../session-page/left-dialogs';
import { QuestionReason } from '../session-server';
import { SignInLink } from '../../session-page/sign-in-link';
import { UserChanges } from '../../session-page/user-changes';

type Kinds =
  | 'show user'
  | 'show nobody'
  | 'show outage'
  | 'show fetching'
  | 'show signed out'
  | 'close prompt'
  | 'renew early page'
  | 'forget early page'
  | 'report';

/** Puts the server's word, or a sign-out, on the screen. */
export class Page {
  readonly #signIn = inject(SIGN_IN);
  readonly #place = inject(UserPlace);
  readonly #changes = new UserChanges();
  readonly #remover = inject(PageRemover);
  readonly #dialogs = inject(LeftDialogs);
  readonly #link = inject(SignInLink);
  readonly #prompter = inject(REAUTHENTICATOR, { optional: true });
  /** Gives all else only when it is needed: the first request may come from an initializer. */
  readonly #injector = inject(EnvironmentInjector);

  readonly #report = injectReporter();

  readonly early = new EarlyPage();
  /** Where the user was going when a download failed. */
  wantedUrl?: string;
  readonly handlers: Handlers<Kinds> = {
    'show user': ({ user, reasons }) => this.#showUser(user, reasons),
    'show nobody': () => this.#showNobody(this.wantedUrl),
    'show outage': ({ outage }) => this.#signIn.send({ kind: 'failed', outage }),
    'show fetching': () => this.#signIn.send({ kind: 'fetching', isAnew: true }),
    'show signed out': () => this.#showSignedOut().catch(this.#report),
    'close prompt': () => this.#prompter?.confirm(),
    'renew early page': () => this.early.renew(),
    'forget early page': () => this.early.forget(),
    report: ({ error }) => this.#report(error),
  };

  /** Whose work is on the screen. That is still a former user's until their page and its dialogs are gone. */
  authorId(): string | undefined {
    return this.#dialogs.ownerId ?? this.pageUserId();
  }

  /** The user of the open page, or of the one that is being removed. */
  pageUserId(): string | undefined {
    const place = this.#place;
    return this.#remover.formerId ?? place.ownerOf(place.open) ?? this.#signIn.peek().userId;
  }

  #showUser(user: Identity, reasons: readonly QuestionReason[]): void {
    const isAfterRefusal = reasons.every((reason) => reason === 'a suspicious answer');
    // A public page stays through a sign-out, with whatever it shows of its user.
    const authorId = this.pageUserId() ?? this.#place.latestUserOf(this.#signIn.peek());
    const shown = this.#changes.pick(this.#signIn.peek().user, user, isAfterRefusal);
    if (!this.#signIn.peek().userId) this.#dialogs.noteEarlierOnes();
    this.#signIn.send({ kind: 'answered', user: shown, isFetched: true });
    if (reasons.includes('signIn()') || reasons.includes("another tab's sign-in"))
      this.#injector.get(Reevaluation).endExcuses();
    const isPageTheirs =
      reasons.includes('signIn()') &&
      this.#link.takeAnswer() &&
      !this.#place.ownerOf(this.#place.open);
    if (authorId && authorId !== user.id && !isPageTheirs)
      void this.#remover.discard(authorId, !this.#link.isOpen);
  }

  /** @param wantedUrl Where the user was going, if that navigation has failed for it. */
  #showNobody(wantedUrl?: string): void {
    const lapse = () => this.#signIn.send({ kind: 'lapsed' });
    if (!this.#signIn.peek().userId || this.#prompter?.prompt()) return lapse();
    const refusals = this.#injector.get(RefusalEffects);
    if (wantedUrl === undefined) return refusals.unauthorized('present', lapse);
    lapse();
    refusals.deny(RouteAccessDecision.denyAuthentication(), { url: wantedUrl, params: {} });
  }

  /** For a lock that began without a prompt: neither the server nor a `canDeactivate` may keep the user on their page. */
  async shutOut(userId: string): Promise<void> {
    if (this.#signIn.peek().userId === userId) this.#showNobody();
    // They may have gone on to a page that has a prompt.
    if (this.#prompter?.outcome) return;
    if (this.#place.ownerOf(this.#place.open) !== userId) return;
    if (!currentNavigation(this.#injector.get(APP_ROUTER)))
      this.#injector.get(RefusalEffects).deny(RouteAccessDecision.denyAuthentication());
    await this.#remover.insist();
  }

  /** The user goes at once, and with them any page that a guest may not open. */
  #showSignedOut(): Promise<void> {
    const injector = this.#injector;
    const { open, opening } = this.#place;
    const hadUser = !!this.authorId();
    this.#signIn.send({ kind: 'answered', user: null });
    this.#dialogs.follow();
    injector.get(RememberedLocation).clear();
    const evaluations = injector.get(Evaluations);
    const isLost =
      !!this.#place.ownerOf(open) ||
      !!open?.grants.some((grant) => !evaluations.recheckAtOnce(grant)?.granted);
    if (isLost || (!open && opening && hadUser)) return this.#remover.leave();
    // It would end in a login. But a guard of the app's that signs out has a redirect of its own.
    if (this.#place.ownerOf(opening) && !opening?.isInAppGuard())
      currentNavigation(injector.get(APP_ROUTER))?.abort();
    return Promise.resolve();
  }
}
