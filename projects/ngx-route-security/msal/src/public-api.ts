export { type MsalOptions, withMsal } from './with-msal';
