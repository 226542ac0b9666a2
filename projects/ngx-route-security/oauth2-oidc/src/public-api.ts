export { withOAuth2Oidc } from './with-oauth2-oidc';
