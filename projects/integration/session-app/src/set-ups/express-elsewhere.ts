import { withSession } from 'ngx-route-security/session';

declare const API_ORIGIN: string; // such as 'https://api.example.com'

export const session = withSession({
  user: `${API_ORIGIN}/api/me`,
  parse: (answer: { user: { id: string; roles: string[] } | null }) => answer.user,
  signOut: `${API_ORIGIN}/api/logout`,
  withCredentials: true,
  xsrf: { header: 'X-CSRF-Token', read: ({ body }) => body?.csrfToken },
});
