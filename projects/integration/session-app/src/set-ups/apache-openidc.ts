import { withSession } from 'ngx-route-security/session';

export const session = withSession({
  user: '/api/me',
  loginPage: '/accounts/login',
  signOut: '/callback?logout=get',
});
