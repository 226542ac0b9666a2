import { TestBed } from '@angular/core/testing';
import fc from 'fast-check';
import { injectRights, ScopedRights, withScopedRights } from 'ngx-route-security';
import { FORBIDDEN_ANSWERS } from '../base/forbidden-answers';
import { guarded, startApp } from '../../test-support/app';
import { AN_HOUR, ensure, RUNS, settings } from '../../test-support/property-settings';
import { shiftedClock, VISITORS } from '../../test-support/rights-server';
import { nextTask } from '../../test-support/tasks';

const MAX_AGE_MS = 10_000;
const RECENT_MS = 2000;

const key = fc.constantFrom('A', 'B');
const event = fc.oneof(
  fc.tuple(fc.constant('become'), fc.constantFrom('ada', 'bo', null)),
  fc.tuple(fc.constantFrom('reevaluate', 'return', 'forbid')),
  fc.tuple(fc.constant('wait'), fc.constantFrom(500, RECENT_MS, MAX_AGE_MS)),
  { weight: 3, arbitrary: fc.tuple(fc.constantFrom('ask', 'open'), key) },
  fc.tuple(fc.constant('invalidate'), fc.option(key, { nil: undefined })),
  fc.tuple(fc.constant('set'), key, fc.boolean()),
  {
    weight: 4,
    arbitrary: fc.tuple(fc.constant('answer'), fc.nat(3), fc.constantFrom(true, false, 'fails')),
  },
);
/** Each with whether what it starts may run out before the next. */
const events = fc.array(fc.tuple(event, fc.boolean()), { minLength: 6, maxLength: 24 });

/** A load, or a call of `set()`. Its place in the list of all is the name of its one role. */
interface Word {
  readonly id: string;
  readonly userId?: string;
  /** Whether the user has changed since it began, or the app or a 403 has overruled it. */
  isVoid?: boolean;
  allows?: boolean;
  arrivedAt?: number;
  answer?: (allows: unknown) => void;
}

function startWorld(advance: (ms: number) => void) {
  const words: Word[] = [];
  const faults: string[] = [];
  const check = (holds: unknown, what: string) => holds || faults.push(what);
  const rightsOf = (word: Word) => ({ roles: [`${words.indexOf(word)}`], data: word });
  const userId = () => app.store.identity()?.id;
  const ageOf = (word: Word) => Date.now() - word.arrivedAt!;
  const overrule = (id?: string) =>
    words.forEach((word) => (word.isVoid ||= !id || word.id === id));

  const load = ({ id }, { user }) =>
    new Promise<any>((resolve, reject) => {
      check(user?.id === userId(), 'a loader was asked for a user who has gone');
      const isTwin = words.some((other) => other.id === id && other.answer && !other.isVoid);
      check(!isTwin, 'one key was loaded twice at once');
      const word: Word = { id, userId: user?.id };
      word.answer = (allows) => {
        Object.assign(word, { allows, answer: undefined, arrivedAt: Date.now() });
        if (allows === 'fails') reject({ status: 400 });
        else resolve(rightsOf(word));
      };
      words.push(word);
    });

  let lastOpened: Word | undefined;
  const allowIf = ({ context, params, url }) => {
    const word = words.find((_, at) => context.hasRole(`${at}`))!;
    check(word.id === params.id, "a rule saw another key's answer");
    check(word.userId === userId(), "a rule saw another user's answer");
    check(!word.isVoid, 'a rule saw an answer that was overruled');
    check(ageOf(word) < MAX_AGE_MS, 'a rule saw an answer that was too old');
    if (url.startsWith('/p/')) lastOpened = word;
    return word.allows!;
  };
  const rules = { ...VISITORS, allowIf };
  // The page never opens, since an open one may keep its rights through a failure.
  const app = startApp([guarded('p/:id', rules, { canActivate: [() => false] })], {
    features: [
      withScopedRights('project', {
        params: ['id'],
        allowGuests: true,
        maxAgeMs: MAX_AGE_MS,
        load,
      }),
    ],
  });
  app.security.decisions.subscribe(({ decision, url }) => {
    if (url.startsWith('/p/') && !decision.granted && decision.reason !== 'evaluation_error')
      check(ageOf(lastOpened!) < RECENT_MS, 'a navigation was refused on an old answer');
  });
  const rights = TestBed.inject(ScopedRights);
  const shown = TestBed.runInInjectionContext(() => injectRights('project', { id: 'A' }));
  let unanswered = 0;
  let refusals = 0;

  const settle = async () => {
    for (let round = 0; round < 2; round++) await (TestBed.tick(), nextTask());
  };
  const read = () => {
    const word = shown()?.data as Word | undefined;
    check(!word || word.userId === userId(), "the signal showed another user's answer");
    return word;
  };
  const acts = {
    become(id: string | null) {
      if ((id ?? undefined) !== userId()) overrule();
      if (id) app.store.signIn({ id });
      else app.store.signOut();
    },
    reevaluate: () => (overrule(), app.security.reevaluate()),
    forbid() {
      // A load that meets a third 403 in a row is believed, since those may be the loader's own.
      if (++refusals > 2) return;
      for (const word of words) word.isVoid ||= !!word.answer;
      TestBed.inject(FORBIDDEN_ANSWERS).next();
    },
    return: () => dispatchEvent(new Event('focus')),
    wait: async (ms: number) => (await settle(), advance(ms)),
    async ask(id: string) {
      unanswered++;
      await app.security.evaluate({ rules, params: { id }, url: '/' });
      unanswered--;
    },
    open: (id: string) => app.router.navigateByUrl(`/p/${id}`),
    invalidate: (id?: string) => (overrule(id), rights.invalidate('project', { id })),
    set(id: string, allows: boolean) {
      overrule(id);
      const word = { id, userId: userId(), allows, arrivedAt: Date.now() };
      words.push(word);
      rights.set('project', { id }, rightsOf(word));
    },
    answer(at: number, allows: unknown) {
      const open = words.filter((word) => word.answer);
      open[at % open.length]?.answer?.(allows);
    },
  };

  return {
    async play([name, ...args]: any[], maySettle: boolean) {
      const done = acts[name](...args);
      if (name === 'wait') await done;
      read();
      if (maySettle) await settle();
      ensure(!faults.length, faults[0]!);
    },
    async finish() {
      await settle();
      for (let round = 0; round < 8 && (read(), words.some((word) => word.answer)); round++) {
        words.forEach((word) => word.answer?.(true));
        await settle();
      }
      const newest = words.filter(({ id }) => id === 'A').at(-1);
      if (newest?.allows !== ('fails' as unknown))
        check(read() === newest, 'the signal did not end on the newest answer');
      check(!unanswered, 'a question was left without an answer');
      ensure(!faults.length, faults[0]!);
    },
  };
}

describe('the answers of a scope, in any order of events', () => {
  it(
    "are the present user's, young enough and not overruled, and refuse no navigation when old",
    async () => {
      const advance = shiftedClock();
      const property = fc.asyncProperty(events, async (list) => {
        const world = startWorld(advance);
        for (const [one, maySettle] of list) await world.play(one, maySettle);
        await world.finish();
      });
      const reporter = ({ failed, counterexample, errorInstance }) => {
        if (failed)
          throw new Error(`${errorInstance.message}, for ${fc.stringify(counterexample)}`);
      };
      await expectAsync(
        fc.assert(property, { ...settings, numRuns: Math.ceil(RUNS / 5), reporter } as any),
      ).toBeResolved();
    },
    AN_HOUR,
  );
});
