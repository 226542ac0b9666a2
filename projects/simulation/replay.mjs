// Plays the story that a failure has printed, and prints its trace.
import { play } from './story/play.mjs';
import { printResult } from './story/print.mjs';

const story = JSON.parse(process.argv[2]);
const result = await play(story);
console.log(printResult(story, result));
process.exitCode = result.faults.length ? 1 : 0;
