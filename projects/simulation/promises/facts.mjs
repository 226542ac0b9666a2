// Questions about a story's record that several promises ask.

export const isSignIn = ({ kind }) => kind === 'signIn' || kind === 'signInOnServer';
export const isSignOut = ({ kind }) => kind === 'signOut' || kind === 'giveUp';
export const endsSession = (call) => isSignOut(call) || call.kind === 'lock';

/** When a page can know of what another, or it itself, did at that time. */
export function knownAt({ setup }, page, { page: source }, at) {
  return source === page ? at : at + setup.newsMs + 1;
}

/**
 * The server's answers about the user that have arrived, in the order in which they were asked for.
 * The refusal of a token that a refresh would mend says nothing of the user.
 */
export function words({ record }, page) {
  return record.requests.filter(
    ({ kind, page: asker, answer, answeredAt, trouble }) =>
      kind === 'user' &&
      !answer?.isExpired &&
      answeredAt &&
      !trouble?.status &&
      (!page || asker === page),
  );
}

/** Whom the server has last named to the page before that time, and since when that may be untrue. */
export function lastWord(world, page, before) {
  const asked = words(world, page).map(({ answer, at, answeredAt }) => ({
    user: answer.user,
    at,
    answeredAt,
  }));
  const ended = world.record.requests
    .filter((one) => one.kind === 'logout' && one.page === page && one.answer?.isDone)
    .map(({ answeredAt }) => ({ user: 'guest', at: answeredAt, answeredAt }));
  return [...asked, ...ended]
    .filter(({ answeredAt }) => answeredAt < before)
    .sort((a, b) => a.at - b.at)
    .at(-1);
}

/** Whether the request failed, or took longer than the library waits for the user. */
export function wentWrong({ setup }, { trouble }) {
  const ms = trouble?.upMs ?? trouble?.downMs ?? Infinity;
  return !!trouble && ms > setup.timeoutMs * 0.75;
}

/** Whether a request of one of these kinds went wrong that was open at that time, or sent later. */
export function wentWrongSince(world, at, ...kinds) {
  return world.record.requests.some(
    (request) =>
      kinds.includes(request.kind) && !(request.endedAt < at) && wentWrong(world, request),
  );
}

/** Whether anything between the two times could have told the page that the cookie had changed. */
export function hadHint(world, page, from, to) {
  const { record, setup } = world;
  const isKnown = (request, at) => at > from && knownAt(world, page, request, at) < to;
  const isHint = (request) => {
    const { kind, answer, answeredAt, endedAt, at } = request;
    if (kind === 'login' || kind === 'logout') {
      const isUnderWay = !(endedAt < to) && to - at < setup.timeoutMs;
      const isHeard = request.page === page || setup.locks || page.loadedAt < at;
      // Only a logout is told of. A tab looks for another's login as it asks for the user.
      if (isUnderWay && kind === 'login' && request.page !== page)
        return isHeard && knownAt(world, page, request, request.call.at) < from;
      if (isUnderWay) return isHeard && knownAt(world, page, request, at) < to;
      return answer?.isDone && isKnown(request, answeredAt);
    }
    const isRefused = kind !== 'user' && request.page === page && answer?.status === 401;
    // A guest's refusal is no news.
    return isRefused && at > from && answeredAt < to && lastWord(world, page, at)?.user !== 'guest';
  };
  // Its tab has seen the request outlive the sign-in that it was sent under.
  const isLateRenewal = ({ cause, user, at }) => {
    if (!(cause?.answeredAt < at) || !isKnown(cause, at)) return false;
    const word = lastWord(world, cause.page, cause.answeredAt);
    return (
      (word?.answeredAt > cause.at && word.user !== user) ||
      record.changes.some((other) => other.at > cause.at && other.at < at && other.cause?.page)
    );
  };
  return (
    record.returns.some((one) => one.page === page && one.at > from && one.at < to) ||
    record.requests.some(isHint) ||
    record.changes.some(isLateRenewal)
  );
}
