export { SEND_AT_ONCE } from 'ngx-route-security/http';
export { dialog, SignInPrompt } from './dialog';
export type { SessionOptions } from './options';
export { Session, type SessionStatus } from './session';
export { sessionInterceptor } from './session-interceptor';
export { SessionTokens } from './tokens/session-tokens';
export type { TokenOptions, Tokens } from './tokens/token-options';
export { withTokens } from './tokens/with-tokens';
export { withSession } from './with-session';
