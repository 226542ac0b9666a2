// As gaps.mjs, for the promises that differ with tokens.
import { isSignIn, knownAt, wentWrong } from './facts.mjs';

/** For a write that was stored as another user than its author. */
export const TOKEN_WRITE_GAPS = {
  /** It carried its author's token, and a URL that is open to guests has overlooked that this had expired. */
  tokenExpiredUnseen: (_, { answer, call }) =>
    answer.user === 'guest' && answer.owner === call.user,
};

/** For a refresh that sends the token of the `first` again. */
export const SPENDING_GAPS = {
  /** Messages take time, and do not reach a page that loads later. */
  noLockToTakeTurns: ({ setup }, first, second) => !setup.locks && first.page !== second.page,
};

/** The other requests that could change the tokens, and had not ended when the call was made. */
function rivalsOf(world, call) {
  return world.record.requests.filter(
    (one) =>
      ['login', 'logout', 'refresh'].includes(one.kind) &&
      one.call !== call &&
      !(knownAt(world, call.page, one, one.endedAt) < call.at),
  );
}

/** For the last call, if the tokens name somebody else than it has asked for. */
export const TOKEN_CALL_GAPS = {
  /** The server has replaced the refresh token, and the browser never had the new one. */
  refreshAnswerWasLost: ({ record }, call) =>
    isSignIn(call) &&
    record.requests.some(
      ({ kind, at, answer, answeredAt }) =>
        kind === 'refresh' && at > call.at && answer?.isDone && !answeredAt,
    ),

  /** Nothing tells which of two tabs came first. */
  noLockToTakeTurns: (world, call) =>
    !world.setup.locks && rivalsOf(world, call).some(({ page }) => page !== call.page),

  /** `signInOnServer` takes no turn, and tells no tab. A tab cannot end a sign-in that it cannot see yet. */
  signInOutOfTurn(world, call) {
    const { calls } = world.record;
    if (call.page)
      return calls.some(
        ({ kind, at }) => kind === 'signInOnServer' && call.at - at < world.setup.storageMs + 1,
      );
    return (
      rivalsOf(world, call).some(({ at }) => at < call.at + world.setup.storageMs + 1) ||
      calls.some(
        (one) =>
          one.page &&
          one.kind !== 'save' &&
          one.kind !== 'read' &&
          one.at < call.at &&
          !(one.endedAt < call.at),
      )
    );
  },

  /** A turn ends after `timeoutMs`, and a late answer to a logout or a refresh still sets the refresh cookie. */
  overdueAnswerSetTheCookie: (world, call) =>
    isSignIn(call) &&
    world.setup.tokens === 'memory' &&
    rivalsOf(world, call).some((one) => one.at < call.endedAt && wentWrong(world, one)),
};
