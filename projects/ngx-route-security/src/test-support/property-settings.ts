import fc from 'fast-check';
import { sketch } from './route-model';

const { propertyRuns = 1500, propertySeed = 1 } = (globalThis as any).__karma__.config;

export const RUNS: number = propertyRuns;
export const AN_HOUR = 3_600_000;

export const settings = {
  numRuns: RUNS,
  seed: propertySeed,
  reporter: ({ failed, numRuns, counterexample, errorInstance }) => {
    if (!failed) return;
    const [input, ...more] = counterexample;
    const text = input.tree
      ? `${sketch(input.tree)} at ${input.url} as ${input.user?.roles} ${JSON.stringify(more)}`
      : [input, ...more.map((one) => fc.stringify(one))].join(' ');
    throw new Error(`Case ${numRuns}: ${errorInstance.message}, for ${text}`);
  },
};

export function ensure(holds: unknown, what: string) {
  if (!holds) throw new Error(what);
}
