import { TestBed } from '@angular/core/testing';
import { firstValueFrom, map, retry } from 'rxjs';
import {
  ADA,
  BO,
  browser,
  startSessionApp,
  useSessionBrowser,
} from '../../src/test-support/session-app';

const REFUSAL = { errors: [{ extensions: { code: 'UNAUTHENTICATED' } }] };
const GRAPHQL = {
  isRead: ({ body }) => body.startsWith('query'),
  isRefusal: ({ body }) =>
    body?.errors?.some(({ extensions }) => extensions.code === 'UNAUTHENTICATED'),
};

const start = (session = {}) => startSessionApp('/work', { session: { ...GRAPHQL, ...session } });

describe('a server that takes all by POST, and refuses in the body', () => {
  useSessionBrowser();

  for (const status of [200, 400, 500]) {
    it(`prompts after a refusal with status ${status}, and stores the write once`, async () => {
      const app = await start();
      Object.assign(app.server, { user: null, ended: { status, body: REFUSAL } });
      const call = app.save('mutation');
      await app.wait();
      expect([app.prompt(), call.outcome]).toEqual(['Sign in as ada', undefined]);
      await (app.signIn('ada'), app.wait());
      expect([call.outcome, app.server.stored, app.errors]).toEqual([
        'ok',
        ['mutation by ada'],
        [],
      ]);
    });
  }

  it('gives a refusal to its caller if the session is alive', async () => {
    const app = await start();
    app.server.overrides['/api/save'] = { body: REFUSAL };
    const call = app.save('mutation');
    await app.wait();
    expect([call.outcome, app.server.count(), app.server.count('/api/save')]).toEqual([
      REFUSAL,
      2,
      1,
    ]);
  });

  it("keeps a refused write its author's, although its status was 200", async () => {
    const app = await start();
    Object.assign(app.server, { user: null, ended: { body: REFUSAL } });
    const saved = app.http.post<any>('/api/save', 'mutation').pipe(
      map((body) => {
        if (body.errors) throw new Error('Refused');
      }),
      retry({ count: 1, delay: 1000 }),
    );
    const call = app.follow(firstValueFrom(saved));
    await app.wait();
    await (app.hear('changed', BO), app.wait(2000));
    expect([call.outcome, app.server.stored]).toEqual([401, []]);
  });

  it('sends queries at once and together, while a write waits for the user', async () => {
    const app = await start();
    browser.hasFocus = false;
    app.server.deliver = () => undefined;
    ['query 1', 'mutation', 'query 2'].forEach((body) => app.save(body));
    await app.wait();
    expect(app.server.stored).toEqual(['query 1 by ada', 'query 2 by ada']);
  });

  it('repeats a refused query for the same user, and for no other', async () => {
    for (const [user, stored] of [
      [ADA, ['query by ada']],
      [BO, []],
    ] as const) {
      const app = await start();
      Object.assign(app.server, { user: null, ended: { body: REFUSAL } });
      await (app.save('query'), app.wait());
      await (app.hear('changed', user), app.wait());
      expect(app.server.stored).toEqual([...stored]);
      TestBed.resetTestingModule();
    }
  });

  for (const [name, isRead] of Object.entries({
    throws: ({ body }) => body.a.b,
    'gives a promise': () => Promise.resolve(false),
  })) {
    it(`takes a request for a write if isRead ${name}, and says so once`, async () => {
      const app = await start({ isRead });
      browser.hasFocus = false;
      app.server.user = BO;
      const calls = [app.save('one'), app.save('two')];
      await app.wait();
      expect([calls.map(({ outcome }) => outcome), app.server.stored]).toEqual([[401, 401], []]);
      expect(app.errors.map(({ message }) => message)).toEqual([
        jasmine.stringMatching(/^RS002: option "isRead"/),
      ]);
    });
  }

  it("keeps the answers, and HTTP's own refusals, if isRefusal throws", async () => {
    const app = await start({ isRefusal: ({ body }) => body.errors.length > 0 });
    const call = app.save('one');
    await app.wait();
    app.server.user = null;
    await (app.save('two'), app.wait());
    expect([call.outcome, app.prompt(), app.codes()]).toEqual(['ok', 'Sign in as ada', ['RS002']]);
  });
});
