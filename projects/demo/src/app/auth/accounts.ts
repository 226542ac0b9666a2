import { HttpClient } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { Session } from 'ngx-route-security/session';
import { firstValueFrom } from 'rxjs';

/** What the app asks of the server about its built-in accounts. The oidc configuration has none. */
@Injectable()
export class Accounts {
  private readonly http = inject(HttpClient);
  readonly session = inject(Session);

  async signIn(id: string): Promise<void> {
    await this.session.signIn(this.http.post('/api/login', { id }));
  }

  async setRole(role: string, isHeld: boolean): Promise<void> {
    try {
      await firstValueFrom(this.http.patch('/api/me/roles', { role, isHeld }));
      await this.session.refresh();
    } catch {
      // The session had ended, and the user has given up or made way for another.
    }
  }
}
