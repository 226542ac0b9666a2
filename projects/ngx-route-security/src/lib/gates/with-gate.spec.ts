import { inject, InjectionToken, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { RouteAccess, withGate, withReevaluation } from 'ngx-route-security';
import { auditRoutes } from 'ngx-route-security/testing';
import {
  ADMINS,
  AppOptions,
  guarded,
  lazy,
  page,
  PUBLIC,
  startApp,
  USER,
} from '../../test-support/app';

const PASSED = new InjectionToken('passed', { factory: () => signal<string[]>([]) });
const SIGNED_IN = { signedIn: true };

const gate = (name: string, more = {}) =>
  withGate({
    isPassed: async () => inject(PASSED)().includes(name),
    location: `/${name}`,
    ...more,
  });
const pass = (name: string) => TestBed.inject(PASSED).update((names) => [...names, name]);

const layout = (...paths: string[]) =>
  guarded('', SIGNED_IN, { title: 'shell', loadChildren: lazy(paths.map((path) => page(path))) });

function start(routes, options: AppOptions = {}) {
  return startApp(routes, { user: USER, features: [gate('terms')], ...options });
}

describe('withGate', () => {
  const cases: [object, string][] = [
    [{}, '/terms'],
    [SIGNED_IN, '/terms'],
    [{ permitAll: true }, '/terms'],
    [ADMINS, '/terms'],
    [{ ...ADMINS, fallThrough: true }, '/terms'],
    [{ ...ADMINS, stayOnDeny: true, denyLocation: '/home' }, '/terms'],
    [PUBLIC, '/a'],
    [{ denyAll: true }, '/denied?reason=access_forbidden'],
  ];
  for (const [rules, end] of cases) {
    it(`takes a user at ${JSON.stringify(rules)} to ${end}`, async () => {
      const app = start([guarded('a', rules), guarded('terms', SIGNED_IN), page('**')], {
        config: { keepUrlOnDeny: true },
      });
      await app.open('/home');
      expect([await app.open('/a'), app.errors]).toEqual([end, []]);
      if (end === '/terms') expect(app.location.path()).toBe('/terms');
    });
  }

  it('is not asked about a guest, nor about a route that is open to guests', async () => {
    const isPassed = jasmine.createSpy();
    const features = [withGate({ isPassed, location: '/terms' })];
    expect(await start([guarded('a', {})], { features, user: null }).open('/a')).toBe('/login');
    const config = { secureByDefault: false };
    expect(await start([guarded('a', {})], { features, config }).open('/a')).toBe('/a');
    expect(isPassed).not.toHaveBeenCalled();
  });

  it('lets through its page and the exceptions with their layout, and nothing beside them', async () => {
    const routes = [
      layout('terms', 'help', 'help/more', 'a'),
      guarded('x', {}, { outlet: 'side' }),
    ];
    const app = start(routes, { features: [gate('terms', { except: ['help'] })] });
    expect([await app.open('/terms?lang=de'), app.shown()]).toEqual([
      '/terms?lang=de',
      'shell terms',
    ]);
    expect(await app.open('/help#top')).toBe('/help#top');
    for (const url of ['/a', '/help/more', '/terms(side:x)', '/a?to=/terms']) {
      expect(await app.open(url))
        .withContext(url)
        .toBe('/terms');
    }
  });

  it('runs gates in order, and keeps the requested URL through all their pages', async () => {
    const features = [gate('terms', { except: ['/help'], reason: 'terms' }), gate('code')];
    const app = start([layout('terms', 'code', 'help', 'a')], { features, user: null });
    await app.open('/a?x=1');
    app.store.signIn(USER);
    const resume = async () => (await app.security.resumeNavigation('/home'), app.router.url);
    expect([await resume(), app.security.lastDenial()?.reason]).toEqual(['/terms', 'terms']);
    expect([await app.open('/help'), await app.open('/home')]).toEqual(['/help', '/home']);
    expect(await app.open('/code')).toBe('/terms');
    pass('terms');
    expect([await resume(), app.security.lastDenial()?.reason]).toEqual([
      '/code',
      'gate_not_passed',
    ]);
    expect(await app.open('/terms')).toBe('/terms');
    pass('code');
    expect([await resume(), app.errors]).toEqual(['/a?x=1', []]);
  });

  it('keeps the requested URL when the sign-in ends on its page', async () => {
    const app = start([layout('terms', 'a')], { features: [gate('terms'), withReevaluation()] });
    await app.open('/a');
    app.store.signOut();
    expect(await app.settle()).toBe('/login');
    expect(app.security.getPreAuthenticationLocation()).toBe('/a');
  });

  it('takes a location function that reads parameters', async () => {
    const location = ({ params }) => `/org/${params.org}/terms`;
    const routes = [guarded('org/:org', {}, { children: [page('terms'), page('a')] })];
    const app = start(routes, { features: [gate('terms', { location })] });
    expect(await app.open('/org/7/a')).toBe('/org/7/terms');
  });

  const faults: [string, object, string, string[]][] = [
    ['gives anything but true', { isPassed: () => 'yes' }, '/terms', []],
    ['fails', { isPassed: () => JSON.parse('{') }, '/denied?reason=evaluation_error', ['RS004']],
    [
      'leads off the site',
      { location: '//other.invalid' },
      '/denied?reason=gate_not_passed',
      ['RS002'],
    ],
  ];
  for (const [name, more, end, codes] of faults) {
    it(`denies when it ${name}`, async () => {
      const app = start([guarded('a', {}), page('terms')], { features: [gate('terms', more)] });
      expect(await app.open('/a')).toBe(end);
      expect(new Set(app.errors.map((error) => error.code))).toEqual(new Set(codes));
    });
  }

  it('hides links until it is passed', async () => {
    const app = start([guarded('a', { permitAll: true }), guarded('terms', {})]);
    const links = ['/a', '/terms'].map((url) => TestBed.inject(RouteAccess).canAccess(url));
    const read = async () => (
      links.map((can) => can()),
      await app.settle(),
      links.map((can) => can())
    );
    await app.open('/a');
    expect(await read()).toEqual([false, true]);
    pass('terms');
    await app.security.resumeNavigation();
    expect(await read()).toEqual([true, true]);
  });

  it('shows in the audit, which also finds a gate whose page is missing', async () => {
    start([]);
    const routes = [guarded('a', { permitAll: true }), guarded('terms', {})];
    const audit = await auditRoutes(routes, { user: USER });
    expect(audit.toMarkdown()).toContain('| /a | no (gate_not_passed) |\n| /terms | yes |');
    expect([audit.problems, audit.notes]).toEqual([[], []]);
    expect((await auditRoutes([routes[0]], { user: USER })).problems[0].path).toBe('/terms');
  });
});
