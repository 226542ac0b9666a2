// When all is quiet, every tab agrees with the server.
import { AGREEMENT_GAPS, gapAmong } from './gaps.mjs';

/** @param moment Says whether the user has just returned to these pages: `{ isVisited }`. */
export function disagreements(world, pages, moment) {
  const { cookieUser } = world.record;
  return pages.flatMap((page) => {
    const text = `${page.name} shows ${page.shows}, and the cookie names ${cookieUser}`;
    if (page.draft && page.draft.owner !== page.user) return { text };
    if ((page.prompt ? 'guest' : page.user) === cookieUser) return [];
    return { text, gap: gapAmong(AGREEMENT_GAPS, world, page, moment) };
  });
}
