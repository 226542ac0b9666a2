// passport-oauth2 keeps one pending login in the session, and each new one overwrites its state.
import express from 'express';
import OAuth2Strategy from 'passport-oauth2';
import { startProvider } from '../../../../scripts/oidc-provider.mjs';
import { logOut, startExpress } from './server.mjs';

async function start({ heedsXhr }) {
  const { app, passport, describe, handleNote, server } = await startExpress();
  const callbackURL = `${server.origin}/auth/callback`;
  const provider = await startProvider({
    accounts: Object.fromEntries(['ada', 'bo'].map((name) => [name, { name, roles: [] }])),
    redirectUris: [callbackURL],
  });
  const options = {
    authorizationURL: `${provider.issuer}authorize`,
    tokenURL: `${provider.issuer}oauth/token`,
    clientID: 'app',
    callbackURL,
    scope: 'openid',
    state: true,
    pkce: true,
  };
  const strategy = new OAuth2Strategy(options, (access, _refresh, _profile, done) =>
    done(null, JSON.parse(Buffer.from(access.split('.')[1], 'base64url')).sub),
  );
  // Or the provider's own session would undo a sign-out.
  strategy.authorizationParams = () => ({ prompt: 'login' });
  passport.use(strategy);

  const authenticate = passport.authenticate('oauth2');
  app.get('/auth/login', (request, response, next) => {
    request.session.next = request.query.next;
    authenticate(request, response, next);
  });
  app.get('/auth/callback', (request, response, next) => {
    const to = request.session.next ?? '/app/'; // the login makes a new session
    authenticate(request, response, (error) => (error ? next(error) : response.redirect(to)));
  });
  app.post('/auth/logout', logOut);

  app.use('/api', express.json(), (request, response, next) => {
    if (request.user) return next();
    return heedsXhr && request.xhr ? response.sendStatus(401) : response.redirect('/auth/login');
  });
  app.get('/api/me', ({ user }, response) => response.json(describe(user)));
  app.all('/api/notes', ({ user, body }, response) => response.json(handleNote(user, body?.text)));
  return { ...server, close: () => [server, provider].forEach((one) => one.close()) };
}

export const startPassportOAuth = () => start({ heedsXhr: true });
export const startPassportOAuthRedirecting = () => start({ heedsXhr: false });
