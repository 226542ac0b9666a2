import { HttpClient } from '@angular/common/http';
import { withSession } from 'ngx-route-security/session';

export const session = withSession({
  user: '/manage/info',
  parse: (me: { email: string }) => ({ id: me.email }),
  api: ['/api/', '/manage/'],
  signOut: '/logout',
});
export const logIn = (http: HttpClient, email: string, password: string) =>
  http.post('/login?useCookies=true', { email, password });
