// When a write may go out.
import { Unsent } from './events';
import { askUnlessAsking } from './questions';
import { Author, SessionState, Surroundings, unconfirmedLeaver } from './state';
import { Step } from './step';

/** The longest that a write waits for the server to say who the user is, or for the write before it. */
const LIMIT_MS = 30_000;

/** The most writes that may wait. */
const MOST_WRITES = 10_000;

/** `ask`: it needs a newer word of the server's. */
type Verdict = 'send' | 'wait' | 'ask' | Unsent;

/**
 * Whose a write is that is made now. It has no author while nobody has been shown, and no logout is
 * under way: it is then whoever's the cookie is.
 *
 * @param pageUserId Whose work is on the screen.
 */
export function authorOf(
  state: SessionState,
  seen: Surroundings,
  pageUserId?: string,
): Author | undefined {
  if (pageUserId) return { id: pageUserId, wasSignedIn: !!seen.userId };
  const isGuest = !!state.named || !!unconfirmedLeaver(state) || state.logoutWatch === 'found';
  return isGuest ? { id: null, wasSignedIn: false } : undefined;
}

/** Whether it may be a later step of this tab's logout, and would wait for itself. */
function mayBeLogoutStep({ calls }: SessionState, seen: Surroundings, author: Author): boolean {
  const isSent = calls.some(({ kind, step }) => kind === 'logout' && step === 'sent');
  return isSent && seen.maySignOutInSteps && !author.wasSignedIn;
}

/** The one rule for writes: no call is pending, and the server's last word is the author. */
function verdictOn(state: SessionState, seen: Surroundings, author?: Author): Verdict {
  if (!author) return 'send';
  const { userId } = seen;
  const { named, trust, calls } = state;
  if (userId ? author.id !== userId : author.wasSignedIn) return 'user has left';
  // A login that is out holds no write back for ever, nor a guest's, which may be its next step.
  const isGuest = author.id === null;
  const isPending = calls.some(
    ({ kind, step, turn }) =>
      !(kind === 'login' && step === 'sent' && (turn === 'overdue' || isGuest)),
  );
  if (isPending || seen.isPrompting || state.logoutWatch || state.isTurnTaken) return 'wait';

  // The cookie may change without a word: on a page of the server, by a login that takes long, or
  // while the app shows something else than the server has said.
  const isWatched =
    seen.hasFocus &&
    (isGuest || !calls.length) &&
    author.id === (userId ?? null) &&
    !unconfirmedLeaver(state);
  if (!named || trust === 'doubtful' || (trust !== 'fresh' && !isWatched)) return 'ask';
  if (named.userId === (userId ?? null) && !unconfirmedLeaver(state)) return 'send';
  return userId ? 'wait' : 'not signed out';
}

/**
 * How a new write goes out. Those that the doubt has held go `alone`, one after the other. Later
 * ones wait `behind` them, and then go as the app sent them.
 */
export function admissionOf(
  state: SessionState,
  seen: Surroundings,
  waiting: number,
  author?: Author,
): 'at once' | 'alone' | 'behind' | 'too many' {
  if (!author || mayBeLogoutStep(state, seen, author)) return 'at once';
  const verdict = verdictOn(state, seen, author);
  if (verdict === 'send' && !waiting && !seen.isWriteAlone) return 'at once';
  if (waiting >= MOST_WRITES) return 'too many';
  return state.isLineMoving && verdict !== 'wait' && state.trust !== 'doubtful'
    ? 'behind'
    : 'alone';
}

export function advanceWrites(step: Step): void {
  const { state, seen } = step;
  const first = seen.firstWrite;
  const verdict = first && verdictOn(state, seen, first.author);
  const isHeld = verdict === 'wait' || verdict === 'ask';
  if (first?.isWanted && verdict && !isHeld && verdict !== 'send')
    return step.do({ kind: 'fail write', why: verdict });
  // It may be waiting for one behind it, as for a token refresh that lacks SEND_AT_ONCE.
  if (seen.isWriteAlone) return limitWait(step, 'the write before');
  // A prompt has a time limit of its own.
  limitWait(step, isHeld && !seen.isPrompting ? 'the user' : undefined);
  if (!first && state.isLineMoving) step.set({ isLineMoving: false });
  if (!first?.isWanted) return;
  // After a failure, only timers and new writes ask again.
  if (verdict === 'ask' && !state.question.failure) askUnlessAsking(step, 'a write is waiting');
  if (verdict !== 'send') return;
  step.set({ isLineMoving: true });
  step.do({ kind: 'send write' });
}

export function onWriteMade(step: Step): void {
  const { state, seen } = step;
  const needsWord = state.trust === 'doubtful' || !seen.hasFocus;
  if (state.question.failure && state.named && needsWord && !seen.isPrompting)
    askUnlessAsking(step, 'a write is waiting');
}

export function onWritesTimer(step: Step): void {
  const isForUser = step.state.writesWaitFor === 'the user';
  step.set({ writesWaitFor: undefined });
  step.do(
    isForUser ? { kind: 'fail all writes', why: 'no answer' } : { kind: 'stop waiting for write' },
  );
}

function limitWait(step: Step, writesWaitFor: SessionState['writesWaitFor']): void {
  if (writesWaitFor === step.state.writesWaitFor) return;
  step.set({ writesWaitFor });
  step.do({ kind: 'timer', name: 'writes', ms: writesWaitFor && LIMIT_MS });
}
