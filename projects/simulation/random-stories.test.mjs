import fc from 'fast-check';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { play, PROMISES } from './story/play.mjs';
import { printResult, printStory } from './story/print.mjs';
import { stories, tokenStories } from './story/random-stories.mjs';

const runs = Number(process.env.PROPERTY_RUNS) || 600;
const seed = Number(process.env.PROPERTY_SEED) || 1;

/** Each promise gets a shrunk story of its own, but a story is played only once for all five. */
const played = new Map();
let gaps;
let playingMs;

async function brokenBy(story) {
  const key = printStory(story);
  if (!played.has(key)) {
    const start = performance.now();
    const result = await play(story);
    playingMs += performance.now() - start;
    for (const gap of new Set(result.gaps)) gaps[gap] = (gaps[gap] ?? 0) + 1;
    played.set(
      key,
      result.faults.map(({ promise }) => promise),
    );
  }
  return played.get(key);
}

/** fast-check takes a step away together with its trouble and its pause. This tries each alone. */
async function withFewerSteps(story, holds) {
  for (const index of story.steps.keys()) {
    const shorter = { ...story, steps: story.steps.toSpliced(index, 1) };
    if (!(await holds(shorter))) return withFewerSteps(shorter, holds);
  }
  return story;
}

async function check(context, arbitrary, numRuns) {
  played.clear();
  [gaps, playingMs] = [{}, 0];
  for (const [promise, title] of Object.entries(PROMISES)) {
    await context.test(title, async () => {
      const holds = async (story) => !(await brokenBy(story)).includes(promise);
      const run = await fc.check(fc.asyncProperty(arbitrary, holds), { numRuns, seed });
      if (!run.failed) return;
      const story = await withFewerSteps(run.counterexample[0], holds);
      assert.fail(`Story ${run.numRuns}, shrunk:\n${printResult(story, await play(story))}`);
    });
  }
  context.diagnostic(`${played.size} stories, ${Math.round((played.size / playingMs) * 1000)}/s`);
  context.diagnostic(`stories that met a gap: ${JSON.stringify(gaps)}`);
}

test(`random stories, with the seed ${seed}`, (context) => check(context, stories, runs));
test(`random stories with tokens, with the seed ${seed}`, (context) =>
  check(context, tokenStories, Math.ceil(runs / 2)));
