// What the other entry points need. It is not for apps.
export { APP_ROUTER as ɵAPP_ROUTER } from './lib/base/app-router';
export { isSendingReads as ɵisSendingReads } from './lib/base/as-reads';
export { securityError as ɵsecurityError, type ErrorCode as ɵErrorCode } from './lib/base/errors';
export { navigationType as ɵnavigationType } from './lib/base/navigation-type';
export {
  isPassingStatus as ɵisPassingStatus,
  isUnanswered as ɵisUnanswered,
  statusOf as ɵstatusOf,
} from './lib/base/network-failure';
export { warnOnce as ɵwarnOnce } from './lib/base/warn-once';
export {
  requestLock as ɵrequestLock,
  STORAGE_LAG_MS as ɵSTORAGE_LAG_MS,
  type RequestedLock as ɵRequestedLock,
  type TabLocks as ɵTabLocks,
} from './lib/base/web-locks';
export type { LoggedEvent as ɵLoggedEvent } from './lib/identity/session-log';
export { checked as ɵchecked } from './lib/identity/sign-in-source';
export {
  asRule as ɵasRule,
  LookAs as ɵLookAs,
  type Verdict as ɵVerdict,
} from './lib/looking/look-as';
export { LookIn as ɵLookIn, type Glance as ɵGlance } from './lib/looking/look-in';
export { whenPageMayShow as ɵwhenPageMayShow } from './lib/reauthentication/when-page-may-show';
export { injectHasPrompt as ɵinjectHasPrompt } from './lib/refusals/reauthenticator';
export {
  RIGHTS_ORIGIN as ɵRIGHTS_ORIGIN,
  type RightsOrigin as ɵRightsOrigin,
} from './lib/rights/made-up-users';
export { SCOPES as ɵSCOPES, type Scope as ɵScope } from './lib/rights/scopes';
export { provideSession as ɵprovideSession } from './lib/session/provide-session';
export {
  IS_STAND_IN as ɵIS_STAND_IN,
  missingSession as ɵmissingSession,
  SessionControl as ɵSessionControl,
} from './lib/session/session-control';
export {
  SessionRequests as ɵSessionRequests,
  type Write as ɵWrite,
  type SentRequest as ɵSentRequest,
} from './lib/session/session-requests';
export {
  HAS_SESSION as ɵHAS_SESSION,
  type QuestionReason as ɵQuestionReason,
  type SessionAnswer as ɵSessionAnswer,
  type SessionServer as ɵSessionServer,
} from './lib/session/session-server';
export type { Unsent as ɵUnsent } from './lib/session/model/events';
export type { Finding as ɵFinding, Repeats as ɵRepeats } from './lib/session/model/findings';
export type { Author as ɵAuthor } from './lib/session/model/state';
export { injectTabLocks as ɵinjectTabLocks } from './lib/session/ports/locks';
export type { OpenRequest as ɵOpenRequest } from './lib/session/ports/open-requests';
export type { LinePlace as ɵLinePlace, Turn as ɵTurn } from './lib/session/ports/write-line';
