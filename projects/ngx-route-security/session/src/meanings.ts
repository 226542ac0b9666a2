// What a server's answers mean. docs/session.md has the tables.
import { ɵisPassingStatus } from 'ngx-route-security';
import { Reply } from './reply';

/** Besides HTTP's own two, Laravel's "page expired" and IIS's "login time-out". */
const REFUSALS = [401, 403, 419, 440];

export type UserMeaning =
  'user' | 'nobody' | 'no answer' | 'no such URL' | 'a page' | 'no JSON' | 'an unexpected status';

/** For the answer to the request for the user. */
export function meaningForUser(
  reply: Reply,
  isError: boolean,
  expected?: Expectation,
): UserMeaning {
  const { status, redirectedTo, isElsewhere, isHtml, body } = reply;
  if (status === 0) return 'no answer';
  if (reply.isRefusal) return 'nobody';
  if (ɵisPassingStatus(status)) return 'no answer';
  if (REFUSALS.includes(status) || status === 204) return 'nobody';
  if (redirectedTo && (isHtml || (isElsewhere && isError))) return 'nobody';
  if (redirectedTo && expected && status === 404 && isLoginPage(reply, redirectedTo, expected))
    return 'nobody';
  if (status === 404) return 'no such URL';
  if (status >= 300) return 'an unexpected status';
  if (isHtml) return 'a page';
  if (isError) return 'no JSON';
  return body === null ? 'nobody' : 'user';
}

/** Why an answer to any other request is a reason to ask for the user. */
export type Suspicion =
  | 'refused'
  | 'login page'
  /** A page after a redirect. It is a login page if the session turns out to have ended. */
  | 'some page'
  /** A page without a redirect, where JSON was asked for. */
  | 'not JSON'
  | 'no answer'
  /** Data after a redirect, which its caller gets at once. */
  | 'redirected';

export interface Expectation {
  readonly wantsJson: boolean;
  /** The path that was asked for. */
  readonly path: string;
  /** The origins and paths of the login pages that are known. */
  readonly loginPages: ReadonlySet<string>;
}

export function suspicionOf(reply: Reply, expected: Expectation): Suspicion | undefined {
  const { status, redirectedTo, isHtml } = reply;
  if (status === 0) return 'no answer';
  if (redirectedTo && isLoginPage(reply, redirectedTo, expected)) return 'login page';
  if (reply.isRefusal || REFUSALS.includes(status)) return 'refused';
  if (ɵisPassingStatus(status)) return undefined;
  // A 302 keeps a PUT a PUT, which a login page does not take.
  if (redirectedTo) return isHtml || status === 405 ? 'some page' : 'redirected';
  return isHtml && expected.wantsJson && status < 300 ? 'not JSON' : undefined;
}

export const pageOf = ({ origin, pathname }: URL) => origin + pathname.replace(/\/$/, '');

const RETURN_PARAMETER = /^(next|rd|continue|return|redirect|came_from|destination|goto)/i;

/** Where the server was asked last before it refused: where a redirect had led, or where its login leads back to. */
export function refusedUrlOf(reply: Reply, suspicion: Suspicion): string | undefined {
  const { redirectedTo } = reply;
  if (suspicion === 'refused') return redirectedTo?.href;
  return [...(redirectedTo?.searchParams ?? [])].find(([name]) => RETURN_PARAMETER.test(name))?.[1];
}

/** A login page is one that is known as such, one that leads back to the request, or one that asks for a password. */
function isLoginPage(
  { status, isHtml, body }: Reply,
  url: URL,
  { path, loginPages }: Expectation,
): boolean {
  if (loginPages.has(pageOf(url))) return true;
  // ASP.NET Core redirects to its login page even if the app has none, and has no body for either error.
  if (!isHtml && status !== 404 && status !== 405) return false;
  const leadsBack = [...url.searchParams].some(
    ([name, value]) => RETURN_PARAMETER.test(name) && value.includes(path),
  );
  return leadsBack || (typeof body === 'string' && /<input[^<>]*type=["']?password/i.test(body));
}
