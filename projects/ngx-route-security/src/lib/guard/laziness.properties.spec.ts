import { signal } from '@angular/core';
import fc from 'fast-check';
import { AN_HOUR, ensure, RUNS, settings } from '../../test-support/property-settings';
import {
  allows,
  build,
  endsOnPage,
  flatten,
  lineOf,
  Node,
  rivalries,
  scenarios,
  urlOf,
} from '../../test-support/route-model';
import { mayMisjudgeOutlet, startRig } from '../../test-support/route-rig';
import { allowWarnings } from '../../test-support/warnings';

const eagerly = (tree: Node[]): Node[] =>
  tree.map((node) => ({
    ...node,
    kind: node.kind === 'lazy' ? 'group' : node.kind,
    children: eagerly(node.children),
  }));

describe('for random routes, rules, users and URLs', () => {
  it(
    'making children lazy, or having entered them, changes only what cannot be known',
    async () => {
      allowWarnings(/is disabled/);
      const enabled = signal(true);
      const rig = startRig({ enabled });
      const seen = { same: 0, yielded: 0, stood: 0 };
      const cases = fc.oneof(scenarios, rivalries);
      const visits = fc.array(fc.nat(999), { maxLength: 2 });
      const property = fc.asyncProperty(cases, visits, async ({ tree, user, url }, picks) => {
        const all = flatten(tree);
        if (!all.some(({ kind }) => kind === 'lazy') || mayMisjudgeOutlet(all)) return;

        async function outcome(nodes: Node[], visited: string[]) {
          const loaded: string[] = [];
          await rig.reset(
            build(nodes, true, (id) => loaded.push(id)),
            user,
          );
          enabled.set(false);
          for (const earlier of [...visited, '/start']) await rig.navigate(earlier);
          enabled.set(true);
          const { error, denial, ids, url: end } = await rig.navigate(url);
          const landing = error || denial ? [] : ids.map((id) => all.find((one) => one.id === id)!);
          const text = error ? `error ${error.code}` : `${end} ${denial?.route.title ?? ids}`;
          return { error, denial, landing, loaded, text };
        }

        const eager = await outcome(eagerly(tree), []);
        const others = picks.map((pick) => urlOf(all[pick % all.length], 'a'));
        for (const visited of [[], [url, ...others], others]) {
          const lazy = await outcome(tree, visited);
          const difference = `eager: ${eager.text}; lazy, after [${visited}]: ${lazy.text}`;
          if (lazy.text === eager.text) {
            seen.same++;
            continue;
          }
          const hasUnknown = all.some(
            (node) =>
              node.kind === 'lazy' &&
              !lazy.loaded.includes(node.id) &&
              lineOf(node).some((one) => allows(one, user) !== true),
          );
          ensure(hasUnknown, `nothing was unknown. ${difference}`);
          // The model of a page knows no named outlets, and a redirect may be faulty in itself.
          if (`${url}${eager.text}${lazy.text}`.includes('(')) continue;
          if (lazy.error && lazy.error.code !== 4002) continue;
          if (!lazy.denial) {
            const isRedirected =
              !lazy.text.startsWith(`${url} `) && all.some(({ kind }) => kind === 'redirect');
            ensure(isRedirected || endsOnPage(lazy.landing), `no page took over. ${difference}`);
            seen.yielded++;
          } else if (!eager.denial) {
            const isOwnPage =
              endsOnPage(eager.landing) &&
              eager.landing.every(({ path }) => /^[ab/]*$/.test(path)) &&
              all.every(({ kind }) => kind !== 'redirect');
            ensure(!isOwnPage, `a page was denied. ${difference}`);
            seen.stood++;
          }
        }
      });
      await fc.assert(property, { ...settings, numRuns: Math.ceil(RUNS / 2) });
      console.info(`laziness property: ${JSON.stringify(seen)}`);
      expect(Math.min(...Object.values(seen))).toBeGreaterThan(0);
    },
    AN_HOUR,
  );
});
