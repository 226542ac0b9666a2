import { withXsrfConfiguration } from '@angular/common/http';
import { withSession } from 'ngx-route-security/session';

export const session = withSession({ user: '/api/me', signOut: '/api/logout' });
export const xsrf = withXsrfConfiguration({ headerName: 'RequestVerificationToken' });
