// Passport's local strategy and csrf-sync, which keeps its token in the session and sets no cookie.
import cors from 'cors';
import { csrfSync } from 'csrf-sync';
import express from 'express';
import { Strategy as LocalStrategy } from 'passport-local';
import { serveApp } from '../../../../scripts/static-server.mjs';
import { APP } from '../program.mjs';
import { logOut, startExpress } from './server.mjs';

/** `answer` sends the user, or null, with the XSRF token. */
async function start(answer, middleware = []) {
  const { app, passport, describe, handleNote, server } = await startExpress();
  passport.use(
    new LocalStrategy((user, password, done) =>
      done(null, password === `${user}-password` && user),
    ),
  );
  app.use(...middleware, express.json(), csrfSync().csrfSynchronisedProtection);
  app.get('/api/me', (request, response) =>
    answer(response, request.user ? describe(request.user) : null, request.csrfToken()),
  );
  app.post('/api/login', passport.authenticate('local'), (_, response) => response.sendStatus(204));
  app.post('/api/logout', logOut);
  app.all('/api/notes', ({ user, body }, response) =>
    user ? response.json(handleNote(user, body?.text)) : response.sendStatus(401),
  );
  return server;
}

export function startExpressPasswords() {
  return start((response, user, token) =>
    response
      .status(user ? 200 : 401)
      .set('X-CSRF-Token', token)
      .json(user),
  );
}

/** The app has an origin of its own. */
export async function startExpressElsewhere() {
  const app = await serveApp(APP, { base: '/app/' });
  const api = await start(
    (response, user, csrfToken) => response.json({ user, csrfToken }),
    [cors({ origin: app.origin, credentials: true })],
  );
  return {
    ...api,
    origin: app.origin,
    apiOrigin: api.origin,
    close: () => [api, app].forEach((server) => server.close()),
  };
}
