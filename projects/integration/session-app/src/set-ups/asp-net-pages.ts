import { withXsrfConfiguration } from '@angular/common/http';
import { withSession } from 'ngx-route-security/session';

export const session = withSession({
  user: '/api/me',
  loginPage: (url) => `/Account/Login?ReturnUrl=${encodeURIComponent(url)}`,
  signOut: '/Account/Logout',
});
export const xsrf = withXsrfConfiguration({ headerName: 'RequestVerificationToken' });
