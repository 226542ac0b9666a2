import { importLines } from './edits.cjs';
import { newClient } from './http-client.cjs';
import { INTERCEPTOR, LIBRARY, providersOf, SetUp } from './set-up.cjs';
import { hasLoginPage, urlBeside } from './sign-in.cjs';

/** For an app that cannot be changed automatically. */
export function linesToPaste(setUp: SetUp, providersIn: string): string {
  const { userUrl, externalLogin, token, server } = setUp;
  const providers = [
    ...providersOf(setUp, false),
    ...(userUrl ? [newClient(INTERCEPTOR, server)] : []),
  ];
  const pages = hasLoginPage(setUp) ? [setUp.login, setUp.denied] : [setUp.denied];
  const indent = (text: string) => text.replace(/^/gm, '     ');
  return [
    `1. In ${providersIn}, add to the application's providers:`,
    '',
    ...providers.flatMap(({ imports }) => importLines(imports)).map(indent),
    '',
    ...providers.map(({ code }) => indent(`${code},`)),
    '',
    `2. In your routes, have a page at ${pages.join(' and at ')}, open to everyone:`,
    '',
    `     import { accessRules } from '${LIBRARY}';`,
    '',
    '     data: accessRules({ anonymousAccess: true }),',
    '',
    ...(token ? ['--token could not be used, since it needs generated files.', ''] : []),
    ...(externalLogin && !userUrl
      ? ['--external-login could not be used, since it needs a generated file.', '']
      : []),
  ].join('\n');
}

/** What is left to do after pasting those lines. */
export function stepAfterPasting(setUp: SetUp): string {
  return setUp.userUrl
    ? `Next, sign users in with Session.signIn(), and add the prompt: docs/session.md shows both. ${guideFor(setUp)}`
    : nextStep(setUp, false);
}

/** What is left to do once the app has been changed. */
export function nextStep(setUp: SetUp, hasOwnLoginPage: boolean): string {
  const { adapter, userUrl, externalLogin } = setUp;
  if (adapter) {
    return (
      `Next, check the identity: ${adapter.name}() takes it from ${adapter.sdk}. Tell it which ` +
      `claim has the roles, and remove the SDK's own guards. ${guideFor(setUp)}`
    );
  }
  if (userUrl) {
    const steps = sessionSteps(setUp, userUrl, hasOwnLoginPage).map((step) => `  - ${step}`);
    return ['Next:', ...steps, guideFor(setUp)].join('\n');
  }
  return [
    'Next, connect the identity, by adding this to provideRouteSecurity():',
    '',
    '     withIdentity(() => inject(YourAuthService).user)',
    '',
    'It is a signal or an observable of { id, roles }: null when signed out, and undefined while',
    `not known.${externalLogin ? '' : ' After a sign-in, call resumeNavigation() on RouteSecurityManager.'}`,
    guideFor(setUp),
  ].join('\n');
}

function sessionSteps(setUp: SetUp, userUrl: string, hasOwnLoginPage: boolean): string[] {
  const { auth, folder, token, hasOwnToken, server } = setUp;
  const hasCookie = !token && !hasOwnToken;
  return [
    `Fit each TODO in ${folder}/${auth.file}.ts to your server.`,
    `Check the sign-out URL, ${urlBeside(userUrl, 'logout')}, which is a guess.`,
    hasOwnLoginPage &&
      `Have your login page call signIn() on ${auth.name}, and remove its redirect. Give its route guestOnly, which takes the user on.`,
    hasOwnToken &&
      (token
        ? 'The app already seems to send a token. Keep either its store and interceptor, or withTokens().'
        : 'The app seems to send a token. Store it during Session.signIn(), and give withSession() a signOut function that forgets it.'),
    hasCookie &&
      !server &&
      "Unless the app sets others, the XSRF names are Angular's. Django's differ: see docs/guides/cookie.md.",
    hasCookie &&
      /^(https?:)?\/\//i.test(userUrl) &&
      'If the API is on another origin, add an interceptor that sets withCredentials and the XSRF header. Angular sends neither there.',
  ].filter((step) => typeof step === 'string');
}

function guideFor({ adapter, userUrl, externalLogin, token, hasOwnToken }: SetUp): string {
  const ownLogin = token || hasOwnToken ? 'token' : userUrl && 'cookie';
  const guide = adapter ? 'sdk' : externalLogin ? 'server-login' : ownLogin;
  return `See docs/guides/walk-through.md${guide ? ` and docs/guides/${guide}.md` : ''} in the library's repository.`;
}
