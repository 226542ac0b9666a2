// The promises for a session with tokens, in which no answer changes the user behind the app's back.
import { USERS } from '../server/server.mjs';
import { endsSession, isSignIn } from './facts.mjs';
import { gapAmong } from './gaps.mjs';
import { SPENDING_GAPS, TOKEN_CALL_GAPS } from './token-gaps.mjs';

const isRefresh = ({ kind }) => kind === 'refresh';

/** A refresh token is sent again only if its first answer has not arrived. */
export function twiceSpentTokens(world) {
  const { record, server } = world;
  const refreshes = record.requests.filter(isRefresh);
  const tokenOf = (request) => server.sessions.refreshIn(request);
  return refreshes.flatMap((request) => {
    const first = refreshes.find(
      (one) => one.at < request.at && tokenOf(one) === tokenOf(request) && one.answer?.isDone,
    );
    if (!first || !(first.answeredAt || !(first.endedAt < request.at))) return [];
    return {
      text: `${request.name} spends the token of ${first.name} again`,
      gap: gapAmong(SPENDING_GAPS, world, first, request),
    };
  });
}

/** The user of the last login that has worked stays until something ends their session. */
export function overruledTokenCalls(world) {
  const { calls, requests, cookieUser } = world.record;
  const last = calls.findLast(
    (call) =>
      endsSession(call) || call.kind === 'expire' || (isSignIn(call) && USERS.includes(call.user)),
  );
  if (!last) return [];
  const login = requests.findLast((one) => one.call === last);
  if (isSignIn(last) && last.page && !(login?.answeredAt && login.answer.isDone)) return [];
  // Neither overtakes a login that is under way.
  if (last.kind === 'expire' || last.kind === 'giveUp') return [];
  if (cookieUser === (isSignIn(last) ? last.user : 'guest')) return [];
  const text = `${last.name} came last, and the tokens name ${cookieUser}`;
  return [{ text, gap: gapAmong(TOKEN_CALL_GAPS, world, last) }];
}
