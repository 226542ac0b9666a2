import { isDeepStrictEqual } from 'node:util';
import { DEFAULTS } from './world.mjs';

/** The story as JSON, without what goes without saying. */
export function printStory(story) {
  const isNeeded = ([key, value]) => !isDeepStrictEqual(value, DEFAULTS[key]);
  return JSON.stringify(Object.fromEntries(Object.entries(story).filter(isNeeded)));
}

export function printResult(story, { faults, record }) {
  return [
    ...faults.map(({ promise, text }) => `${promise}: ${text}`),
    `\nnode projects/simulation/replay.mjs '${printStory(story)}'\n`,
    record.trace,
  ].join('\n');
}
