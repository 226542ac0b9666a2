// A page with unsaved work goes only by a sign-out, by giving up, by a lost right or for another user.
import { endsSession, isSignIn, isSignOut, knownAt, words } from './facts.mjs';

export function lostDrafts(world) {
  return world.record.drafts
    .filter((draft) => draft.lostAt && !isForAnother(world, draft) && !isByACall(world, draft))
    .map(({ page, owner, lostAt }) => ({
      text: `${page.name} has lost the draft of ${owner} at ${Math.floor(lostAt)} ms`,
    }));
}

/** In an app without a prompt, a session that has ended is a lost right. */
function isForAnother(world, { page, owner, at, lostAt }) {
  const mayStay = world.setup.prompt ? [owner, 'guest'] : [owner];
  return words(world, page).some(
    ({ answer, answeredAt }) =>
      answeredAt > at && answeredAt < lostAt && !mayStay.includes(answer.user),
  );
}

/** A sign-out counts until it is over and someone has signed in after it. */
function isByACall(world, draft) {
  const { calls } = world.record;
  const isOver = (call) =>
    knownAt(world, draft.page, call, call.endedAt ?? call.page.goneAt ?? call.at) < draft.at &&
    calls.some((one) => isSignIn(one) && one.at > call.at && one.at < draft.at);
  return calls
    .filter(world.setup.prompt ? isSignOut : endsSession)
    .some((call) => call.at < draft.lostAt && !isOver(call));
}
