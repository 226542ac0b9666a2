import { withReevaluation } from 'ngx-route-security';
import { deferred, drain, guarded, pause, startApp, until, USER } from '../../test-support/app';

const PROMOTED = { ...USER, roles: ['USER', 'EDITOR'] };

describe('a user who gains a role while canDeactivate waits for their answer', () => {
  async function leave(allowIf, timeoutMs?: number) {
    const answer = deferred();
    const ask = jasmine.createSpy().and.returnValue(answer.promise);
    const routes = [
      guarded('form', { rolesAllowed: ['USER'] }, { canDeactivate: [ask] }),
      guarded('next', { allowIf }),
    ];
    const app = startApp(routes, {
      user: USER,
      features: [withReevaluation()],
      config: { timeoutMs },
    });
    await app.open('/form');
    void app.open('/next');
    await until(() => ask.calls.any());
    app.store.signIn(PROMOTED);
    await drain();
    return { ...app, ask, say: (word) => (answer.resolve(word), app.settle()) };
  }

  for (const [name, rule] of Object.entries({ quick: () => true, slow: async () => true })) {
    for (const [word, end] of [
      [true, '/next'],
      [false, '/form'],
    ] as const) {
      it(`is asked once and ends on ${end}, with a ${name} rule`, async () => {
        const app = await leave(rule);
        expect([await app.say(word), app.ask.calls.count()]).toEqual([end, 1]);
      });
    }
  }

  it('is asked once, however long they take', async () => {
    const app = await leave(async () => true, 50);
    await pause(120);
    expect([await app.say(true), app.ask.calls.count()]).toEqual(['/next', 1]);
  });

  it('is asked when they leave that page the next time', async () => {
    const app = await leave(async () => true);
    await app.say(true);
    await app.open('/form');
    await app.open('/next');
    expect(app.ask.calls.count()).toBe(2);
  });

  it('does not get a page that the role closes to them', async () => {
    const app = await leave(async ({ context }) => !context.hasRole('EDITOR'));
    expect([await app.say(true), app.created]).toEqual([
      '/denied?reason=expression_denied',
      ['form', 'denied'],
    ]);
  });

  it('is asked once on the way off a page that they have lost', async () => {
    const ask = jasmine.createSpy().and.returnValue(deferred().promise);
    const routes = [guarded('form', { rolesAllowed: ['USER'] }, { canDeactivate: [ask] })];
    const app = startApp(routes, { user: USER, features: [withReevaluation()] });
    await app.open('/form');
    app.store.signIn({ ...USER, roles: [] });
    await until(() => ask.calls.any());
    app.store.signIn({ ...USER, roles: ['GUEST'] });
    await pause(10);
    expect(ask).toHaveBeenCalledTimes(1);
  });
});
