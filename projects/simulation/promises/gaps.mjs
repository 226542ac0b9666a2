// Every case in which a promise does not hold, with the reason. The promises have no other
// exceptions. Each function says whether its gap explains a finding.
import {
  endsSession,
  hadHint,
  isSignOut,
  knownAt,
  lastWord,
  wentWrong,
  wentWrongSince,
  words,
} from './facts.mjs';

/** The name of the first gap that applies. */
export function gapAmong(gaps, ...values) {
  return Object.keys(gaps).find((name) => gaps[name](...values));
}

/** For a write that was stored as another user than its author. */
export const WRITE_GAPS = {
  /** The cookie was right when the write left. No browser can call it back. */
  sessionEndedOnTheWay: (_, write) => write.cookieUser === write.call.user,

  /**
   * No request can be sent on the condition that the cookie is still the same. The server's last
   * word was the author, and nothing has hinted at a change since that was asked for. Without the
   * focus the user may be on the server's login page, so that word must have just arrived.
   */
  cookieChangedUnseen(world, { page, call, at, hadFocus }) {
    const word = lastWord(world, page, at);
    const isFresh = hadFocus || at - word?.answeredAt < 1;
    return word?.user === call.user && isFresh && !hadHint(world, page, word.at, at);
  },

  /** A guest's write may be a step of the tab's login, so it waits only for a word, as above. */
  cookieChangedDuringLogin(world, { page, call, at }) {
    const { requests, changes } = world.record;
    const word = lastWord(world, page, at);
    return (
      call.user === 'guest' &&
      word?.user === 'guest' &&
      at - word.answeredAt < 1 &&
      changes.findLast((change) => change.at < at).cause?.kind === 'signInOnServer' &&
      requests.some(
        (one) => one.kind === 'login' && one.page === page && one.at < at && !(one.endedAt < at),
      )
    );
  },

  /** A write that is made while the app's `signOut` function runs may be a step of that function. */
  signOutFunctionIsRunning: ({ record, setup }, { page, call }) =>
    setup.signOut !== 'url' &&
    call.user === 'guest' &&
    record.requests.some(
      (one) =>
        one.kind === 'logout' && one.page === page && one.at < call.at && !(one.endedAt < call.at),
    ),
};

/**
 * Without Web Locks, tabs learn of each other only by messages. Those take time, and do not reach
 * a page that loads later.
 */
function couldNotTakeTurns(world, one, other) {
  if (world.setup.locks || one.page === other.page) return false;
  const [first, second] = one.at < other.at ? [one, other] : [other, one];
  return (
    second.at < knownAt(world, second.page, first, first.at) || second.page.loadedAt > first.at
  );
}

/** Whether the library had no way to keep that answer from setting the cookie after the call. */
function couldNotBeStopped(world, call, { cause: request, at }) {
  if (!request?.answeredAt) return false;
  const isUnheard = at < knownAt(world, request.page, call, call.at);
  if (request.kind === 'login') {
    const isOverdue = at - request.call.at > world.setup.timeoutMs;
    return isOverdue || (!world.setup.locks && request.page !== call.page);
  }
  // To call a write off would leave its user in doubt about whether it was stored. Reads never wait.
  const mayGoOn = request.kind === 'save' || (request.kind === 'read' && request.at > call.at);
  return mayGoOn || isUnheard || couldNotTakeTurns(world, call, request);
}

/** For a cookie that names a user, by that `change`, after a `signOut()` or `lock()` has resolved. */
export const SIGN_OUT_GAPS = {
  /** An answer that was under way has brought the user back, until the logout was sent again. */
  backForAMoment: (world, call, change) =>
    couldNotBeStopped(world, call, change) &&
    world.record.changes.some(
      ({ at }) => at > change.at && at - change.at < 2 * world.setup.timeoutMs,
    ),

  /** As above, but the tab went, or the server failed, before that second logout got through. */
  backWithNoSecondLogout: (world, call, change) =>
    couldNotBeStopped(world, call, change) &&
    (change.cause.page.goneAt - change.at < world.setup.timeoutMs ||
      wentWrongSince(world, change.at, 'user', 'logout')),

  /** Nothing tells which of the two came first, or the other tab has never heard of the sign-out. */
  noLockToTakeTurns: (world, call, { cause }) =>
    cause?.kind === 'login'
      ? couldNotTakeTurns(world, call, cause.call)
      : cause?.page?.loadedAt > call.at &&
        cause.at < call.endedAt &&
        couldNotTakeTurns(world, call, cause),

  /** The app's function has claimed success, and the server could not be asked whether that is so. */
  signOutFunctionWasBelieved: (world, call, change) =>
    world.setup.signOut === 'fetch' &&
    call.kind === 'signOut' &&
    change.at < call.endedAt &&
    wentWrongSince(world, call.at, 'user'),

  /** The logout has failed, but the user who called it had no session left: it is another's. */
  sessionWasAnothers: ({ record }, call, change) =>
    change.at < call.endedAt &&
    ![change.user, 'guest', 'unknown', 'unreachable'].includes(call.shownUsers.get(call.page)) &&
    !record.requests.some(
      ({ kind, answer, at, answeredAt }) =>
        kind === 'logout' && answer?.isDone && at > call.at && answeredAt < call.endedAt,
    ),
};

/** For a `signIn()` that was the last call, and whose user the cookie no longer names by that `change`. */
export const SIGN_IN_GAPS = {
  /** The answer that undid it is to a request, or a call, of a tab that could not wait for its turn. */
  noLockToTakeTurns(world, call, { cause }) {
    if (!cause?.page) return false;
    const isItsCall = (one) =>
      cause.kind === 'logout' ? endsSession(one) && one.page === cause.page : one === cause.call;
    const itsCall = world.record.calls.findLast((one) => one.at < cause.at && isItsCall(one));
    return [cause, itsCall].some((one) => one && couldNotTakeTurns(world, call, one));
  },

  /**
   * A write has renewed the former cookie. The login could not wait for it any longer, or could not
   * see it, and a write is called off only once its tab knows of another user.
   */
  writeOutlivedTheLogin: (world, call, { cause, at }) =>
    cause?.kind === 'save' &&
    (at - call.at > world.setup.timeoutMs || (!world.setup.locks && cause.page !== call.page)) &&
    (cause.answer.user === call.user || lastWord(world, cause.page, at)?.user !== call.user),

  /** Another tab's read has renewed the former cookie before that tab could hear of the new one. */
  readOutlivedTheLogin(world, call, { cause, at }) {
    const login = world.record.requests.findLast((one) => one.call === call);
    return cause?.method === 'GET' && at < knownAt(world, cause.page, call, login?.answeredAt);
  },

  /** No user does that: the two calls came in two tabs, before either could hear of the other. */
  calledInTheSameMoment: (world, call) =>
    world.record.calls.some(
      (one) =>
        endsSession(one) &&
        one.page !== call.page &&
        call.at < knownAt(world, call.page, one, one.at),
    ),

  /** Another tab's logout has outlasted its turn, so that nothing said which of the two came first. */
  turnHadRunOut: ({ record, setup }, call, { cause }) =>
    cause?.kind === 'logout' &&
    cause.page !== call.page &&
    record.calls.some(
      (one) =>
        endsSession(one) &&
        one.page === cause.page &&
        one.at < call.at &&
        !(one.endedAt < Math.min(cause.at, call.at + setup.timeoutMs)),
    ),

  /** A turn ends after `timeoutMs`, and a logout that the app has sent by itself cannot be called off. */
  overdueSignOutFunction: ({ setup }, _, { cause, at }) =>
    cause?.kind === 'logout' && setup.signOut === 'fetch' && at - cause.at > setup.timeoutMs / 2,
};

/** For a `signIn()` whose `login` the server has refused for its XSRF token. */
export const XSRF_GAPS = {
  /** Only an answer about the user brings a token. */
  noTokenToBeHad: (world, call) => wentWrongSince(world, call.at, 'user'),

  /** The cookie went after the call had begun: by its age, or by a logout that was out of turn. */
  tokenWentMeanwhile: (world, call, login) =>
    world.record.calls.some(
      ({ kind, at }) => kind === 'expireXsrf' && at > call.at && at < login.at,
    ) ||
    world.record.requests.some(
      (one) =>
        one.kind === 'logout' &&
        one.answeredAt > call.at &&
        one.answeredAt < login.at &&
        (wentWrong(world, one) || couldNotTakeTurns(world, call, one)),
    ),
};

/** For a call that has not ended. */
export const ENDING_GAPS = {
  /** How long the app waits for a request of its own is the app's to say. */
  ownRequestHangs: ({ record }, call) =>
    record.requests.some((request) => request.call === call && !request.endedAt),

  /** It goes on once the user has answered the prompt. */
  waitsForThePrompt: (_, { kind, page }) => !!page.prompt && (kind === 'save' || kind === 'read'),
};

/** For a page that disagrees with the server when all is quiet. */
export const AGREEMENT_GAPS = {
  /** The library does not poll, so the tab learns of it when the user returns. */
  cookieChangedUnseen(world, page, { isVisited }) {
    const word = lastWord(world, page, Infinity);
    return (
      !isVisited &&
      word?.user === (page.prompt ? 'guest' : page.user) &&
      !hadHint(world, page, word.at, world.record.now())
    );
  },

  /**
   * The user has left, and their session has outlived that. It must not bring them back by itself,
   * and cannot be told from a new one. A lock's logout is tried again, at the latest on a visit.
   */
  signOutIsUnconfirmed(world, page, { isVisited }) {
    const { calls, changes, cookieUser } = world.record;
    const isOutOfSight = !isVisited && !world.browser.hasFocus(page);
    const isOpen = (call) => {
      const saysNobody = ({ at, answer }) => at > call.at && answer.user === 'guest';
      // A login that was under way may have been anybody's.
      const mayBeLeaver =
        [call.cookieUser, ...call.shownUsers.values()].some((user) =>
          [cookieUser, 'unknown', 'unreachable'].includes(user),
        ) ||
        calls.some((one) => one.kind === 'signIn' && one.at < call.at && !(one.endedAt < call.at));
      const isBelieved = !words(world).some(saysNobody) && wentWrongSince(world, call.at, 'user');
      return (
        (call.outcome !== 'resolved' || isBelieved) &&
        mayBeLeaver &&
        !words(world, page).some(saysNobody)
      );
    };
    const isOverruled = (call) =>
      calls.some((one) => one.kind === 'signIn' && one.at > call.at && one.value === cookieUser);
    const isBack = (call) => SIGN_OUT_GAPS.backWithNoSecondLogout(world, call, changes.at(-1));
    const applies = (call) => isSignOut(call) || (call.kind === 'lock' && isOutOfSight);
    return (
      (page.user === 'guest' || !!page.prompt) &&
      calls.some((call) => applies(call) && !isOverruled(call) && (isOpen(call) || isBack(call)))
    );
  },
};
