import { join } from 'node:path';
import { controlOf, notesIn, prepareProgram, SERVERS } from '../program.mjs';

/** `api` is 'views', 'rest' or 'jwt'. */
async function startDjango(api) {
  const { origin, port, folder, run } = await prepareProgram();
  const args = ['-B', join(SERVERS, 'django/serve.py'), port];
  const close = await run('/usr/bin/python3', args, { API: api });
  const control = controlOf(origin);
  return {
    origin,
    close,
    ...notesIn(folder),
    setAdmins: (names) => control('admins', names),
    // A refresh token lasts one day, and an access token five minutes.
    endSessions: () => (api === 'jwt' ? control('pass-hours', 25) : control('expire')),
    endAccessTokens: () => control('pass-hours', 1),
  };
}

export const startDjangoViews = () => startDjango('views');
export const startDjangoRest = () => startDjango('rest');
export const startSimpleJwt = () => startDjango('jwt');
