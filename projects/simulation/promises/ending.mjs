// Every call ends. With no action of the user's, the requests stop or back off.
import { ENDING_GAPS, gapAmong } from './gaps.mjs';

const WINDOW_MS = 20_000;
/** Enough for a question and a logout every 10 seconds, and for one more of each after status 0. */
const BACKED_OFF = 10;

export function openCalls(world) {
  return world.record.calls
    .filter(({ kind, page, outcome }) => page && !page.isGone && kind !== 'giveUp' && !outcome)
    .map((call) => ({
      text: `${call.name} never ends`,
      gap: gapAmong(ENDING_GAPS, world, call),
    }));
}

/** With a server that is well, only a prompt is a reason to go on asking. */
export function restlessTabs({ browser, loop, record }, { isServerWell }) {
  const recent = record.requests.filter(({ at, call }) => !call && at > loop.now - WINDOW_MS);
  const limit = isServerWell && !browser.pages.some(({ prompt }) => prompt) ? 0 : BACKED_OFF;
  return browser.pages.flatMap((page) => {
    const { length } = recent.filter((request) => request.page === page);
    if (length <= limit) return [];
    return { text: `${page.name} still sends ${length} requests in ${WINDOW_MS} ms` };
  });
}

export function crashes({ record }) {
  return record.crashes.map(({ page, error }) => ({ text: `${page.name} reports ${error}` }));
}
