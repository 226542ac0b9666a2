import { withXsrfConfiguration } from '@angular/common/http';
import { withSession } from 'ngx-route-security/session';

export const session = withSession({
  user: '/api/me',
  parse: (me: { username: string; groups: string[] }) => ({ id: me.username, roles: me.groups }),
  loginPage: '/accounts/login/',
  signOut: '/accounts/logout/',
});
export const xsrf = withXsrfConfiguration({ cookieName: 'csrftoken', headerName: 'X-CSRFToken' });
