import { TestBed } from '@angular/core/testing';
import { UrlSegment, UrlSegmentGroup, UrlTree } from '@angular/router';
import fc from 'fast-check';
import { RouteAccess } from 'ngx-route-security';
import { guarded, page, USER } from '../../test-support/app';
import { allowWarnings } from '../../test-support/warnings';
import { AN_HOUR, ensure, RUNS, settings } from '../../test-support/property-settings';
import {
  allows,
  build,
  endsOnPage,
  flatten,
  lineOf,
  rivalries,
  scenarios,
  urlOf,
} from '../../test-support/route-model';
import { mayMisjudgeOutlet, startRig } from '../../test-support/route-rig';
import { nextTask } from '../../test-support/tasks';

describe('for random routes, rules, users and URLs', () => {
  it(
    'no denied code runs, navigation ends, and it lands where the rules say',
    async () => {
      const rig = startRig();
      const seen = { same: 0, yielded: 0, denied: 0 };
      const property = fc.asyncProperty(scenarios, async ({ tree, user, url }) => {
        const all = flatten(tree);
        const byId = (id) => all.find((node) => node.id === id)!;
        const entered: string[] = [];
        await rig.reset(
          build(tree, false, (id) => entered.push(id)),
          user,
        );
        const free = await rig.navigate(url);

        const loaded: string[] = [];
        await rig.reset(
          build(tree, true, (id) => loaded.push(id)),
          user,
        );
        const real = await rig.navigate(url);

        for (const id of [...loaded, ...rig.created]) {
          ensure(
            lineOf(byId(id)).every((node) => allows(node, user) !== false),
            `the code of ${id} ran`,
          );
        }
        for (const { routeConfig, pathFromRoot } of real.url === '/start' || real.denial
          ? []
          : real.snapshots) {
          const p = pathFromRoot.reduce((last, { params }) => params['p'] ?? last, undefined);
          ensure(
            byId(routeConfig?.title).rule !== 'owner' || p !== 'b',
            'an owner rule was passed by',
          );
        }
        ensure(real.starts <= 2 && !rig.router.currentNavigation(), 'the navigation did not end');
        ensure(rig.errors.length === 0, `errors were reported: ${rig.errors}`);
        const remembered = rig.security.getPreAuthenticationLocation();
        ensure(
          remembered === (real.denial && `${rig.router.parseUrl(url)}`),
          `it remembered ${remembered}`,
        );
        if (free.error || mayMisjudgeOutlet(all)) return;
        ensure(
          real.error?.code !== 4002 || all.some((node) => node.kind === 'redirect'),
          'a denial became NG04002',
        );

        const landing = free.ids.map(byId);
        const doubtful = entered.map(byId).filter((node) => allows(node, user) !== true);
        const hidden = flatten(doubtful).some(({ kind }) => kind === 'lazy' || kind === 'redirect');
        const isLiteral = landing.every(({ path }) => /^[ab/]*$/.test(path));
        const mayBeBlank = !endsOnPage(landing) && doubtful.length;
        const isPlain =
          !url.includes('(') && free.url === url && landing.every(({ side }) => !side);

        if (
          !doubtful.length ||
          (isPlain &&
            !mayBeBlank &&
            landing.every((node) => allows(node, user)) &&
            (!hidden || (isLiteral && all.every(({ kind }) => kind !== 'redirect'))))
        ) {
          ensure(
            !real.error && real.url === free.url && `${real.ids}` === `${free.ids}`,
            `it landed on ${real.url} ${real.ids} ${real.error}, not ${free.url} ${free.ids}`,
          );
          seen[doubtful.length ? 'yielded' : 'same']++;
        } else if (
          !hidden &&
          landing.some((node) => allows(node, user) === false) &&
          doubtful.every((node) => !node.fallThrough) &&
          !url.includes('(')
        ) {
          ensure(
            real.denial && /^\/(login|denied)/.test(real.url),
            `it landed on ${real.url} ${real.ids} ${real.error}, undenied`,
          );
          seen.denied++;
        }
      });
      await fc.assert(property, settings);
      console.info(`navigation property: ${RUNS} cases, ${JSON.stringify(seen)}`);
      expect(Math.min(...Object.values(seen))).toBeGreaterThan(0);
    },
    AN_HOUR,
  );

  it(
    'check() with loading agrees with a real navigation',
    async () => {
      // The router 22 says so of its own URL tree when a ** route redirects to itself without end.
      allowWarnings(/NG04019/);
      const rig = startRig();
      const access = TestBed.inject(RouteAccess);
      let compared = 0;
      const cases = fc.oneof(
        { arbitrary: scenarios, weight: 3 },
        { arbitrary: rivalries, weight: 1 },
      );
      const property = fc.asyncProperty(cases, async ({ tree, user, url }) => {
        const loaded: string[] = [];
        await rig.reset(
          build(tree, true, (id) => loaded.push(id)),
          user,
        );
        const predicted = (await access.check(url, { load: true })).reason ?? 'granted';
        for (const node of flatten(tree).filter(({ id }) => loaded.includes(id))) {
          ensure(
            lineOf(node).every((one) => allows(one, user) !== false),
            `check() loaded ${node.id}`,
          );
        }
        await rig.reset(
          build(tree, true, () => undefined),
          user,
        );
        const { error, denial } = await rig.navigate(url);
        // Other errors are faults in the routes themselves, such as two routes in one outlet.
        if ((error && error.code !== 4002) || mayMisjudgeOutlet(flatten(tree))) return;
        const actual = error ? 'route_not_found' : (denial?.reason ?? 'granted');
        ensure(predicted === actual, `check() said ${predicted}, the router ${actual}`);
        compared++;
      });
      await fc.assert(property, settings);
      expect(compared).toBeGreaterThan(RUNS / 2);
    },
    AN_HOUR,
  );

  it(
    'a menu shows the links that a real navigation opens',
    async () => {
      allowWarnings(/the menu link .* matches no route of its own/);
      const rig = startRig();
      const seen = { shown: 0, hidden: 0 };
      const property = fc.asyncProperty(scenarios, async ({ tree, user, url }) => {
        if (mayMisjudgeOutlet(flatten(tree))) return;
        const urls = [
          url,
          ...flatten(tree)
            .slice(-2)
            .map((node) => urlOf(node, 'b')),
        ];
        const loaded: string[] = [];
        await rig.reset(
          build(tree, true, (id) => loaded.push(id)),
          user,
        );
        const items = urls.map((link) => ({ link }));
        const menu = TestBed.inject(RouteAccess).menu(items, { link: ({ link }) => link });
        menu();
        // Loaders and rules here take microtasks only.
        await nextTask();
        const shown = menu();
        for (const node of flatten(tree).filter(({ id }) => loaded.includes(id))) {
          ensure(
            lineOf(node).every((one) => allows(one, user) !== false),
            `it loaded ${node.id}`,
          );
        }
        // A ** that redirects leaves no trace in where the navigation ends.
        const hasCatchAll = flatten(tree).some(
          ({ path, kind }) => path === '**' && kind === 'redirect',
        );
        for (const item of items) {
          await rig.reset(
            build(tree, true, () => undefined),
            user,
          );
          const { error, denial, snapshots } = await rig.navigate(item.link);
          if (error && error.code !== 4002) continue;
          const isNotFound = snapshots.some(
            ({ routeConfig, url }) => routeConfig?.path === '**' && url.length,
          );
          const opens = !error && !denial && !isNotFound;
          const isShown = shown.includes(item);
          ensure(isShown === opens || (opens && hasCatchAll), `${item.link} is shown: ${isShown}`);
          seen[isShown ? 'shown' : 'hidden']++;
        }
      });
      await fc.assert(property, settings);
      expect(Math.min(seen.shown, seen.hidden)).toBeGreaterThan(RUNS / 5);
    },
    AN_HOUR,
  );

  it(
    'any URL survives being remembered and resumed',
    async () => {
      const rig = startRig();
      const text = fc.string({
        unit: fc.oneof(
          fc.constantFrom(...'/\\?#;=&%()+:. \t\n"<'),
          fc.string({ unit: 'grapheme', minLength: 1, maxLength: 1 }),
        ),
        minLength: 1,
      });
      const params = fc.dictionary(text, text, { maxKeys: 2 });
      const segment = fc
        .tuple(
          text.filter((path) => !/^\.\.?$/.test(path)),
          params,
        )
        .map(([path, matrix]) => new UrlSegment(path, matrix));
      const trees = fc.tuple(fc.array(segment, { maxLength: 3 }), params, fc.option(text)).map(
        ([segments, query, fragment]) =>
          new UrlTree(
            new UrlSegmentGroup([], {
              primary: new UrlSegmentGroup([new UrlSegment('in', {}), ...segments], {}),
            }),
            query,
            fragment,
          ),
      );
      const property = fc.asyncProperty(trees, async (tree) => {
        await rig.reset([guarded('in', {}, { children: [page('**')] })], null);
        await rig.router.navigateByUrl(tree, { replaceUrl: true });
        ensure(rig.router.url === '/login', 'the guest got in');
        rig.store.signIn(USER);
        await rig.security.resumeNavigation('/start');
        // Through the router's parser once, which is what a reload of that URL gives too.
        const expected = `${rig.router.parseUrl(`${tree}`)}`;
        ensure(rig.router.url === expected, `resumed ${rig.router.url}, not ${expected}`);
      });
      await expectAsync(fc.assert(property, settings)).toBeResolved();
    },
    AN_HOUR,
  );
});
