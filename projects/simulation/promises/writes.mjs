// A write is stored at most once, and only as the user who made it.
import { gapAmong, WRITE_GAPS } from './gaps.mjs';
import { TOKEN_WRITE_GAPS } from './token-gaps.mjs';

export const storedWrites = ({ record }) =>
  record.requests.filter(({ kind, answer }) => kind === 'save' && answer?.isDone);

export function wrongWrites(world) {
  const seen = new Set();
  return storedWrites(world).flatMap((write) => {
    const { call, answer } = write;
    if (seen.has(call)) return { text: `${call.name} is stored twice` };
    seen.add(call);
    // Before the app knows its user, a write is that of whoever has the session.
    if (['unknown', 'unreachable', answer.user].includes(call.user)) return [];
    return {
      text: `${call.name} of ${call.user} is stored as ${answer.user}`,
      gap: gapAmong(world.setup.tokens ? TOKEN_WRITE_GAPS : WRITE_GAPS, world, write),
    };
  });
}
