// auth.ts
import { httpResource } from '@angular/common/http';
import { Injectable } from '@angular/core';

@Injectable({ providedIn: 'root' })
export class Auth {
  // Without transferCache: false, server rendering would hand the browser its own, cookieless answer.
  readonly me = httpResource(() => ({ url: '/api/me', transferCache: false }), {
    parse: (body) => {
      const user = body as { id: string; roles: string[] } | null;
      return user && { id: user.id, roles: user.roles };
    },
  });
}
