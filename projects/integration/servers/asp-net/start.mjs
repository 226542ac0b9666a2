import { join } from 'node:path';
import { ROOT } from '../../../../scripts/run.mjs';
import { controlOf, notesIn, prepareProgram, SERVERS } from '../program.mjs';
import { compile, DOTNET_ENV } from './dotnet.mjs';

const SOURCES = ['Program', 'CookieLogin', 'XsrfCookie', 'IdentityLogin', 'Controls'].map((name) =>
  join(SERVERS, `asp-net/${name}.cs`),
);
let compiling;

/** `login` is 'json', 'pages' or 'identity'. */
async function startAspNet(login) {
  compiling ??= compile(SOURCES, join(ROOT, `tmp/asp-net/${process.env.TEST_PARALLEL_INDEX}`));
  const [command, args] = await compiling;
  const { origin, folder, run } = await prepareProgram();
  // It keeps the keys of its cookies in the home folder.
  const env = { ...DOTNET_ENV, HOME: folder, LOGIN: login, FORM: join(SERVERS, 'login.html') };
  const close = await run(command, args, env);
  const control = controlOf(origin);
  const passHours = (hours) => control('pass-hours', hours);
  return {
    origin,
    close,
    ...notesIn(folder),
    setAdmins: (names) => control('admins', names),
    // A cookie and a refresh token last 14 days, and an access token one hour.
    endSessions: () => passHours(15 * 24),
    endAccessTokens: () => passHours(2),
    /** The next answer renews a cookie that is past half of its life. */
    ageSessions: () => passHours(8 * 24),
  };
}

export const startAspNetWithoutPages = () => startAspNet('json');
export const startAspNetWithPages = () => startAspNet('pages');
export const startAspNetIdentity = () => startAspNet('identity');
