// The last call wins. Once signOut() has resolved, the cookie names nobody until someone signs in.
import { USERS } from '../server/server.mjs';
import { endsSession, isSignIn } from './facts.mjs';
import { gapAmong, SIGN_IN_GAPS, SIGN_OUT_GAPS, XSRF_GAPS } from './gaps.mjs';

export function overruledCalls(world) {
  const { calls } = world.record;
  const last = calls.findLast(
    (call) => endsSession(call) || call.kind === 'expire' || (isSignIn(call) && isRight(call)),
  );
  return [
    ...calls
      .filter((call) => endsSession(call) && call.outcome === 'resolved')
      .flatMap((call) => usersAfter(world, call)),
    ...(last?.kind === 'signIn' ? [...undoing(world, last), ...refusal(world, last)] : []),
  ];
}

const isRight = ({ user }) => USERS.includes(user);

/** Those whom the cookie has named since the call resolved, and who have not signed in since it was made. */
function usersAfter(world, call) {
  const { calls, changes } = world.record;
  const hasSignedIn = ({ user, at }) =>
    calls.some(
      (one) =>
        isSignIn(one) &&
        one.user === user &&
        one.at > call.at &&
        one.at < Math.max(at, call.endedAt),
    );
  return changes
    .slice(changes.findLastIndex(({ at }) => at < call.endedAt))
    .filter((change) => change.user !== 'guest' && !hasSignedIn(change))
    .map((change) => ({
      text: `${call.name} has resolved, and the cookie names ${change.user}`,
      gap: gapAmong(SIGN_OUT_GAPS, world, call, change),
    }));
}

/** A login that has worked holds until something later ends it. */
function undoing(world, call) {
  const { requests, changes, cookieUser } = world.record;
  const login = requests.findLast((one) => one.call === call);
  const hasWorked = login?.answeredAt && login.answer.isDone;
  if (login ? !hasWorked : call.outcome !== 'resolved') return [];
  if (cookieUser === call.user) return [];
  const change = changes.findLast((_, index) => changes[index - 1]?.user === call.user) ?? {};
  const text = `${call.name} of ${call.user} came last, and the cookie names ${cookieUser}`;
  return [{ text, gap: gapAmong(SIGN_IN_GAPS, world, call, change) }];
}

/** The right password must not look like a wrong one. */
function refusal(world, call) {
  const login = world.record.requests.findLast((one) => one.call === call);
  if (!login?.answer?.isForged || call.outcome !== 'rejected') return [];
  const text = `${call.name} came last, and is refused for its XSRF token`;
  return [{ text, gap: gapAmong(XSRF_GAPS, world, call, login) }];
}
