export { withAuth0 } from './with-auth0';
