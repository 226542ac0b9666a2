import { withSession } from 'ngx-route-security/session';

export const session = withSession({
  user: '/api/me',
  signOut: '/api/logout',
  xsrf: { header: 'X-CSRF-Token' },
});
