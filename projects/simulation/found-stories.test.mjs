// Shrunk stories that have broken a promise. They are too rare to rely on a seed for.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { play } from './story/play.mjs';
import { printResult } from './story/print.mjs';

for (const story of JSON.parse(readFileSync(new URL('found-stories.json', import.meta.url)))) {
  test(story.steps.join(', '), async () => {
    const result = await play(story);
    if (result.faults.length) assert.fail(printResult(story, result));
  });
}
