import { HttpClient, httpResource } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { Identity } from 'ngx-route-security';
import { firstValueFrom } from 'rxjs';

/** An auth service as an app with a session cookie has it. */
@Injectable({ providedIn: 'root' })
export class Auth {
  private readonly http = inject(HttpClient);
  private readonly otherTabs = new BroadcastChannel('auth');

  readonly me = httpResource<Identity | null>(() => '/api/me');

  constructor() {
    this.otherTabs.onmessage = () => this.me.reload();
  }

  /** Each of the server's actions answers with the user as they then are. */
  async post(action: string): Promise<void> {
    this.me.set(await firstValueFrom(this.http.post<Identity | null>(`/api/${action}`, null)));
    this.otherTabs.postMessage('changed');
  }
}
