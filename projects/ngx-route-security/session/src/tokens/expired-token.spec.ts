import { HttpHandlerFn, HttpRequest } from '@angular/common/http';
import { SEND_AT_ONCE, sessionInterceptor } from 'ngx-route-security/session';
import {
  Issuer,
  startTokenApp,
  stored,
  useTokenBrowser,
} from '../../../src/test-support/token-app';

/** Its logout needs a valid access token. */
class StrictIssuer extends Issuer {
  override answer(request) {
    const token = request.headers.get('Authorization')?.slice(7);
    return request.url === '/api/logout' && !this.access.has(token)
      ? { status: 401 }
      : super.answer(request);
  }
}

describe('withTokens, when the access token has expired', () => {
  useTokenBrowser();

  for (const way of ['signOut', 'lock']) {
    for (const isByCookie of [false, true]) {
      it(`gets one for the logout of ${way}() alone, by ${isByCookie ? 'a cookie' : 'a refresh token'}`, async () => {
        const app = await startTokenApp({ issuer: new StrictIssuer(isByCookie) });
        app.expire();
        const call = app.follow(app.session[way]());
        await app.wait(3000);
        expect([
          call.outcome,
          app.carried('/api/logout'),
          app.issuer.refresh.size,
          stored(),
        ]).toEqual(['done', ['Bearer a1', 'Bearer a2'], 0, null]);
      });
    }
  }

  it("reads a public page's data as a guest once the session has ended", async () => {
    const issuer = new Issuer();
    const answer = issuer.answer.bind(issuer);
    issuer.answer = (request: any) =>
      request.url === '/api/news' && !request.headers.has('Authorization')
        ? { body: 'for all' }
        : answer(request);
    const app = await startTokenApp({ issuer, url: '/home' });
    app.expire();
    issuer.refresh.clear();
    const call = app.send('GET', '/api/news');
    await app.wait(1000);
    expect([call.outcome, app.who(), app.carried('/api/news')]).toEqual([
      'for all',
      'signedOut',
      ['Bearer a1', null],
    ]);
  });

  it('does not repeat a write whose token ran out only for the read after its 303', async () => {
    const app = await startTokenApp();
    app.expire();
    app.server.overrides['/api/save'] = { status: 401, url: '/api/notes/1' };
    const call = app.save('text');
    await app.wait(1000);
    expect([call.outcome, app.refreshes(), app.server.count('/api/save')]).toEqual([401, 1, 1]);
  });

  it('leaves it at that if the refresh is refused too', async () => {
    const app = await startTokenApp({ issuer: new StrictIssuer() });
    app.expire();
    app.issuer.refresh.clear();
    const call = app.follow(app.session.signOut());
    await app.wait(60_000);
    expect([call.outcome, app.server.count('/api/logout'), app.refreshes(), app.errors]).toEqual([
      'done',
      1,
      1,
      [],
    ]);
  });

  it("marks the refresh, so that the app's interceptors can leave it out", async () => {
    const marks: boolean[] = [];
    const look = (request: HttpRequest<unknown>, next: HttpHandlerFn) => {
      if (request.url === '/api/refresh') marks.push(request.context.get(SEND_AT_ONCE));
      return next(request);
    };
    const app = await startTokenApp({ interceptors: [sessionInterceptor, look] });
    app.expire();
    await (app.save('text'), app.wait());
    expect([marks, app.server.stored]).toEqual([[true], ['text by ada']]);
  });
});
