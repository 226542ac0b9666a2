import { Runaway } from '../browser/event-loop.mjs';
import { disagreements } from '../promises/agreement.mjs';
import { lostDrafts } from '../promises/drafts.mjs';
import { crashes, openCalls, restlessTabs } from '../promises/ending.mjs';
import { overruledCalls } from '../promises/last-call.mjs';
import { overruledTokenCalls, twiceSpentTokens } from '../promises/tokens.mjs';
import { wrongWrites } from '../promises/writes.mjs';
import { takeStep } from './steps.mjs';
import { World } from './world.mjs';

export const PROMISES = {
  writes: 'A write is stored at most once, and only as the user who made it',
  lastCall: 'The last call wins',
  drafts: 'Unsaved work goes only by a sign-out, by giving up or for another user',
  ending: 'Every call ends, and the requests stop or back off',
  agreement: 'When all is quiet, every tab agrees with the server',
};

const MINUTE = 60_000;

/**
 * Plays the story, lets all come to rest, and gives the faults: `{ promise, text }`.
 *
 * @param observe Gets the world after the last step. What it gives is the result's `observed`.
 */
export async function play({ steps, ...setup }, observe) {
  const world = new World(setup);
  const result = { faults: [], gaps: [], record: world.record };
  const note = (promise, findings) => {
    for (const { text, gap } of findings) {
      world.record.say(gap ? 'gap' : 'FAULT', gap ? `${text} (${gap})` : text);
      if (gap) result.gaps.push(gap);
      else result.faults.push({ promise, text });
    }
  };
  try {
    await begin(world);
    for (const step of steps) await takeStep(world, step);
    result.observed = observe?.(world);
    await comeToRest(world, note);
  } catch (error) {
    // What a task throws is the app's, and is printed with the story like any other fault.
    note('ending', [{ text: error instanceof Runaway ? error.message : error.stack }]);
  }
  note('writes', wrongWrites(world));
  note('drafts', lostDrafts(world));
  note('ending', crashes(world));
  await world.destroy();
  return result;
}

async function begin(world) {
  const { user, tabs } = world.setup;
  if (user !== 'guest') await takeStep(world, `signInOnServer ${user}`);
  for (const [index, url] of tabs.entries()) {
    await takeStep(world, `open ${index + 1} ${url}`);
    await takeStep(world, 'wait 500');
  }
  await takeStep(world, 'switchTo 1');
  await takeStep(world, 'wait 500');
}

async function comeToRest(world, note) {
  const { browser, loop, record } = world;
  const letCallsEnd = async () => {
    await loop.pass(MINUTE);
    // Writes that wait for each other may each take their time.
    for (let left = 10; left && openCalls(world).some(({ gap }) => !gap); left--)
      await loop.pass(MINUTE);
  };

  record.noteAction('the user rests');
  await letCallsEnd();
  note('ending', [...openCalls(world), ...restlessTabs(world, { isServerWell: false })]);

  await takeStep(world, 'mend');
  await letCallsEnd();
  note('ending', restlessTabs(world, { isServerWell: true }));
  note(
    'lastCall',
    world.setup.tokens
      ? [...overruledTokenCalls(world), ...twiceSpentTokens(world)]
      : overruledCalls(world),
  );
  note('agreement', disagreements(world, browser.pages, { isVisited: false }));

  for (const page of browser.pages) {
    await browser.focus(undefined);
    await takeStep(world, `switchTo ${page.tab.number}`);
    await loop.pass(15_000);
    note('agreement', disagreements(world, [page.tab.page], { isVisited: true }));
  }
}
