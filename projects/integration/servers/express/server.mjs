// What the Express servers share: the app, a session in memory, and Passport.
import { randomBytes } from 'node:crypto';
import { createServer } from 'node:http';
import express from 'express';
import session, { MemoryStore } from 'express-session';
import { Passport } from 'passport';
import { listen } from '../../../../scripts/static-server.mjs';
import { APP } from '../program.mjs';

export async function startExpress() {
  const store = new MemoryStore();
  const passport = new Passport();
  passport.serializeUser((user, done) => done(null, user));
  passport.deserializeUser((user, done) => done(null, user));

  // In any other environment it logs each refused write.
  const app = express().set('env', 'test');
  app.use('/app', express.static(APP), (_, response) =>
    response.sendFile('index.html', { root: APP }),
  );
  const secret = randomBytes(32).toString('hex');
  app.use(session({ secret, store, resave: false, saveUninitialized: false }), passport.session());

  let notes = [];
  let admins = [];
  return {
    app,
    passport,
    describe: (user) => ({ id: user, roles: admins.includes(user) ? ['admin'] : [] }),
    /** Stores the text, if there is one. */
    handleNote(user, text) {
      if (text !== undefined) notes.push({ user, text });
      return { owner: user };
    },
    server: {
      ...(await listen(createServer(app))),
      notes: () => [...notes],
      forgetNotes: () => (notes = []),
      setAdmins: (names) => (admins = names),
      endSessions: () => store.clear(),
    },
  };
}

export function logOut(request, response, next) {
  request.logout((error) => (error ? next(error) : response.sendStatus(204)));
}
