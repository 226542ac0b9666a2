// Every case in which a promise does not hold, with the reason. The promises have no other
// exceptions. Each function says whether its gap explains a finding.
import { hadHint, isSignOut, knownAt, wentWrong, wentWrongSince, words } from './facts.mjs';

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
    const word = words(world, page).findLast(({ answeredAt }) => answeredAt < at);
    const isFresh = hadFocus || at - word?.answeredAt < 1;
    return word?.answer.user === call.user && isFresh && !hadHint(world, page, word.at, at);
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
  // To call a write off would leave its user in doubt about whether it was stored.
  return request.kind === 'save' || isUnheard || couldNotTakeTurns(world, call, request);
}

/** For a cookie that names a user, by that `change`, after a `signOut()` or `lock()` has resolved. */
export const SIGN_OUT_GAPS = {
  /** An answer that was under way has brought the user back, until the logout was sent again. */
  backForAMoment: (world, call, change) =>
    change !== world.record.changes.at(-1) && couldNotBeStopped(world, call, change),

  /** As above, but the tab went, or the server failed, before that second logout got through. */
  backWithNoSecondLogout: (world, call, change) =>
    couldNotBeStopped(world, call, change) &&
    (change.cause.page.goneAt - change.at < world.setup.timeoutMs ||
      wentWrongSince(world, change.at, 'user', 'logout')),

  tabsActedAtOnce: (world, call, { cause }) =>
    cause?.kind === 'login' && couldNotTakeTurns(world, call, cause.call),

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
  tabsActedAtOnce: (world, call, { cause }) =>
    !!cause?.page &&
    [cause, cause.call, ...world.record.calls.filter((one) => one.page === cause.page)].some(
      (one) =>
        one?.at <= cause.at && !(one.endedAt < call.at) && couldNotTakeTurns(world, call, one),
    ),

  /** A turn ends after `timeoutMs`, and a logout that the app has sent by itself cannot be called off. */
  overdueSignOutFunction: ({ setup }, _, { cause, at }) =>
    cause?.kind === 'logout' && setup.signOut === 'fetch' && at - cause.at > setup.timeoutMs / 2,
};

/** For a `signIn()` whose `login` the server has refused for its XSRF token. */
export const XSRF_GAPS = {
  noTokenToBeHad: (world, call) => wentWrongSince(world, call.at, 'user'),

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
    const word = words(world, page).at(-1);
    return (
      !isVisited &&
      word?.answer.user === (page.prompt ? 'guest' : page.user) &&
      !hadHint(world, page, word.at, world.record.now())
    );
  },

  /**
   * The user has left, and their session has outlived that. It must not bring them back by itself,
   * and cannot be told from a new one. A lock's logout is tried again, at the latest on a visit.
   */
  signOutIsUnconfirmed(world, page, { isVisited }) {
    const { calls, cookieUser } = world.record;
    const isOutOfSight = !isVisited && !world.browser.hasFocus(page);
    const isOpen = (call) => {
      const saysNobody = ({ at, answer }) => at > call.at && answer.user === 'guest';
      const isBelieved = !words(world).some(saysNobody) && wentWrongSince(world, call.at, 'user');
      return (
        (isSignOut(call) || (call.kind === 'lock' && isOutOfSight)) &&
        (call.outcome !== 'resolved' || isBelieved) &&
        [call.cookieUser, ...call.shownUsers.values()].includes(cookieUser) &&
        !words(world, page).some(saysNobody) &&
        !calls.some((one) => one.kind === 'signIn' && one.at > call.at && one.value === cookieUser)
      );
    };
    return (page.user === 'guest' || !!page.prompt) && calls.some(isOpen);
  },
};
