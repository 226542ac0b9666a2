export { withAuthOidcClient } from './with-auth-oidc-client';
