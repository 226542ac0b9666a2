// `npm run test:recipes` writes the blocks of docs/upgrading.md into tmp/recipes/upgrading.
import { takeOverToken, tokens } from '../../../tmp/recipes/upgrading/tokens';
import { ADA, startSessionApp } from '../../ngx-route-security/src/test-support/session-app';
import { useTokenBrowser } from '../../ngx-route-security/src/test-support/token-app';
import { tapWire } from '../../ngx-route-security/src/test-support/wire';

/** Starts the upgraded app in a browser that the former one has left like this. */
async function start(former: { token?: string; hasCookie?: boolean }) {
  if (former.token) localStorage.setItem('access-token', former.token);
  const app = await startSessionApp('/work', {
    features: [tokens],
    providers: [takeOverToken],
    prepare: (server) =>
      tapWire(server, {
        answer({ url, headers }) {
          server.user = headers.get('Authorization') === 'Bearer good' ? ADA : null;
          return url === '/api/refresh' && former.hasCookie && { body: { token: 'good' } };
        },
      }),
  });
  await app.wait(1000);
  return app;
}

describe('moving to withTokens()', () => {
  useTokenBrowser();

  for (const former of [
    { token: 'good' },
    { token: 'expired', hasCookie: true },
    { hasCookie: true },
  ]) {
    it(`keeps a user with ${JSON.stringify(former)} signed in`, async () => {
      const app = await start(former);
      await (app.save('text'), app.wait());
      expect([app.created, app.server.stored, app.codes()]).toEqual([
        ['work'],
        ['text by ada'],
        [],
      ]);
      expect(localStorage.getItem('access-token')).toBeNull();
    });
  }

  it('sends a user whose session has ended to the login page', async () => {
    const app = await start({ token: 'expired' });
    expect([app.router.url, app.codes()]).toEqual(['/login', []]);
  });
});
