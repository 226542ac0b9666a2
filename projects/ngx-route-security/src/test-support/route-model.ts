/** Random route trees, and a model of their rules that shares no code with the library. */
import { Route, Routes, UrlSegment } from '@angular/router';
import fc from 'fast-check';
import { routeSecurityGuard } from 'ngx-route-security';
import { ADMIN, Page, USER } from './app';

const RULES = {
  public: { anonymousAccess: true },
  member: { permitAll: true },
  admin: { rolesAllowed: ['ADMIN'] },
  closed: { denyAll: true },
  slowAdmin: { allowIf: async ({ context }) => context.hasRole('ADMIN') },
  owner: { allowIf: ({ params }) => params.p !== 'b' },
};

export interface Node {
  id: string;
  parent?: Node;
  path: string;
  kind: 'page' | 'lazyPage' | 'group' | 'layout' | 'lazy' | 'redirect';
  side: boolean;
  full: boolean;
  rule?: keyof typeof RULES;
  fallThrough: boolean;
  guard: boolean;
  target: string;
  children: Node[];
}

const rarely = (oneIn: number) => fc.nat(oneIn - 1).map((n) => n === oneIn - 1);

function nodes(depth: number): fc.Arbitrary<any[]> {
  const parents = depth ? ['group', 'layout', 'layout', 'lazy', 'lazy'] : [];
  const node = fc.record({
    path: fc.constantFrom('a', 'a', 'b', 'b', '', '', '', 'a/b', ':p', ':p', '**', 'matcher'),
    kind: fc.constantFrom('page', 'page', 'page', 'lazyPage', 'redirect', ...parents),
    side: rarely(7),
    full: rarely(8),
    rule: fc.option(fc.constantFrom(...Object.keys(RULES)), { nil: undefined, freq: 2 }),
    fallThrough: rarely(6),
    guard: fc.boolean(),
    target: fc.constantFrom('a', 'b', 'b/a', '/a', '/b/a', '/a(side:b)'),
    children: depth ? nodes(depth - 1) : fc.constant([]),
  });
  return fc.array(node, { minLength: 1, maxLength: 4 });
}

function link(raw: any[], parent?: Node): Node[] {
  return raw.map((one, index) => {
    const node: Node = { ...one, parent, id: `${parent?.id ?? 'r'}.${index}` };
    if (node.kind === 'redirect') node.rule = undefined;
    // The router cuts the URL itself short when ** redirects relatively to one of its segments.
    if (node.path === '**') node.target = node.target.replace(/^\/?/, '/');
    // At the root such an outlet is part of the login page too, and would rightly lock that.
    if (!parent && node.path === '') node.side = false;
    node.children = ['group', 'layout', 'lazy'].includes(node.kind) ? link(one.children, node) : [];
    return node;
  });
}

const segment = fc.constantFrom('a', 'a', 'a', 'b', 'b', 'b', 'c', 'a;p=b', 'b;p=a');
const path = (minLength) =>
  fc.array(segment, { minLength, maxLength: 3 }).map((all) => all.join('/'));
const url = fc.oneof(
  { weight: 8, arbitrary: path(0).map((main) => `/${main}`) },
  {
    weight: 1,
    arbitrary: fc.tuple(path(0), segment).map(([main, side]) => `/${main}(side:${side})`),
  },
  {
    weight: 1,
    arbitrary: fc.tuple(segment, segment, segment).map(([a, b, c]) => `/${a}/(${b}//side:${c})`),
  },
);

/** A URL that the node would take, so that most cases get past the not-found error. */
export function urlOf(node: Node, param: string): string {
  const parts = lineOf(node).map(({ path }) =>
    path.replace(':p', param).replace(/matcher|\*\*/, 'c'),
  );
  return `/${parts.filter(Boolean).join('/')}`;
}

export const scenarios = fc
  .record({
    raw: nodes(2),
    user: fc.constantFrom(null, USER, ADMIN),
    url: fc.option(url, { freq: 2 }),
    pick: fc.nat(999),
    param: segment,
  })
  .map(({ raw, user, url, pick, param }) => {
    const tree = link(raw);
    const all = flatten(tree);
    return { tree, user, url: url ?? urlOf(all[pick % all.length], param) };
  });

/** One way to cut a URL into nested routes. It may end in a page, or in a parent of other pages. */
const rival = fc.record({
  levels: fc.array(
    fc.record({
      size: fc.nat(2),
      hasParam: rarely(5),
      kind: fc.constantFrom('lazy', 'lazy', 'group', 'layout'),
      rule: fc.constantFrom(undefined, undefined, undefined, 'member', 'admin', 'slowAdmin'),
      fallThrough: rarely(8),
    }),
    { minLength: 1, maxLength: 2 },
  ),
  hasPage: fc.boolean(),
});

/** Routes that all match the start of one URL, which those of `scenarios` seldom do. */
export const rivalries = fc
  .record({
    rivals: fc.array(rival, { minLength: 2, maxLength: 3 }),
    parts: fc.array(fc.constantFrom('a', 'b'), { maxLength: 3 }),
    user: fc.constantFrom(null, USER),
  })
  .map(({ rivals, parts, user }) => {
    const plain = { side: false, full: false, guard: false, target: 'a', children: [] };
    const nest = ([level, ...below]: any[], rest: string[], hasPage: boolean) => {
      if (!level)
        return { ...plain, kind: 'page', path: [...rest, ...(hasPage ? [] : ['a'])].join('/') };
      const own = rest
        .slice(0, level.size)
        .map((part, at) => (level.hasParam && !at ? ':p' : part));
      const children = [nest(below, rest.slice(level.size), hasPage)];
      return { ...plain, ...level, path: own.join('/'), children };
    };
    const tree = link(rivals.map(({ levels, hasPage }) => nest(levels, parts, hasPage)));
    return { tree, user, url: `/${parts.join('/')}` };
  });

export const flatten = (tree: Node[]): Node[] =>
  tree.flatMap((node) => [node, ...flatten(node.children)]);

export const lineOf = (node?: Node): Node[] => (node ? [...lineOf(node.parent), node] : []);

/** Whether the routes that took a URL without named outlets show more than layouts around nothing. */
export function endsOnPage(landing: Node[]): boolean {
  const main = landing.filter((node) => lineOf(node).every(({ side }) => !side));
  const lastNamed = main.filter(({ path }) => path !== '').at(-1);
  return main.at(-1)?.children.length === 0 || lastNamed?.kind === 'layout';
}

/** `undefined` where it depends on the parameters. */
export function allows({ rule }: Node, user): boolean | undefined {
  if (!rule || rule === 'public') return true;
  if (!user || rule === 'closed') return false;
  return rule === 'owner' ? undefined : rule === 'member' || user === ADMIN;
}

const matcher = (segments: UrlSegment[]) =>
  segments[0]?.path === 'c' ? { consumed: [segments[0]], posParams: { p: segments[0] } } : null;

/** Builds the routes with their rules, or without them and noting each route that the router enters. */
export function build(tree: Node[], secured: boolean, note: (id: string) => void): Routes {
  return tree.map((node) => {
    const { id, kind } = node;
    const route: Route = node.path === 'matcher' ? { matcher } : { path: node.path };
    route.title = id;
    route.pathMatch = node.full ? 'full' : 'prefix';
    if (node.side) route.outlet = 'side';
    if (kind === 'redirect') return { ...route, redirectTo: node.target };

    const children = () => build(node.children, secured, note);
    if (kind === 'page' || kind === 'layout') route.component = Page;
    if (kind === 'lazyPage') route.loadComponent = async () => (note(id), Page);
    if (kind === 'lazy') route.loadChildren = async () => (note(id), children());
    if (kind === 'group' || kind === 'layout') route.children = children();
    if (!secured) return { ...route, canMatch: [() => (note(id), true)] };
    if (node.rule)
      route.data = { security: { ...RULES[node.rule], fallThrough: node.fallThrough } };
    if (node.rule && node.guard) route.canMatch = [routeSecurityGuard];
    return Object.freeze(route);
  });
}

/** The tree on one line, for a failure message. */
export function sketch(tree: Node[]): string {
  const lines = tree.map(({ path, kind, side, full, rule, fallThrough, target, children }) =>
    [
      `'${path}'`,
      kind,
      side && 'side',
      full && 'full',
      rule,
      rule && fallThrough && 'fallThrough',
      kind === 'redirect' && target,
      children.length && sketch(children),
    ]
      .filter(Boolean)
      .join(' '),
  );
  return `[${lines.join(', ')}]`;
}
