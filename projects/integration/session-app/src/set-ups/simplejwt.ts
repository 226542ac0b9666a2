import { HttpClient } from '@angular/common/http';
import { inject } from '@angular/core';
import { SessionTokens, withSession, withTokens } from 'ngx-route-security/session';

export const session = withSession({
  user: '/api/me',
  parse: (me: { username: string; groups: string[] }) => ({ id: me.username, roles: me.groups }),
  signOut: () =>
    inject(HttpClient).post('/api/token/blacklist/', {
      refresh: inject(SessionTokens).refreshToken(),
    }),
});
export const tokens = withTokens({
  read: ({ access, refresh }) => ({ access, refresh }),
  refresh: (refresh) => inject(HttpClient).post('/api/token/refresh/', { refresh }),
});
export const logIn = (http: HttpClient, username: string, password: string) =>
  http.post('/api/token/', { username, password });
