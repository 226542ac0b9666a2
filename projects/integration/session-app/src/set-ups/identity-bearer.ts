import { HttpClient } from '@angular/common/http';
import { inject } from '@angular/core';
import { withSession, withTokens } from 'ngx-route-security/session';

export const session = withSession({
  user: '/manage/info',
  parse: (me: { email: string }) => ({ id: me.email }),
  api: ['/api/', '/manage/'],
});
export const tokens = withTokens({
  read: (answer) => ({ access: answer.accessToken, refresh: answer.refreshToken }),
  refresh: (refreshToken) => inject(HttpClient).post('/refresh', { refreshToken }),
});
export const logIn = (http: HttpClient, email: string, password: string) =>
  http.post('/login', { email, password });
