import { HttpClient } from '@angular/common/http';
import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { RouterLink, RouterOutlet } from '@angular/router';
import { RouteSecurityContext, RouteSecurityManager } from 'ngx-route-security';
import { Accounts } from '../auth/accounts';
import { SIGN_OUT } from '../auth/sign-out';
import { expireSession } from '../server/fake-server';
import { DecisionLog } from './decision-log';
import { SideBar } from './side-bar';

@Component({
  selector: 'app-root',
  imports: [DecisionLog, RouterLink, RouterOutlet, SideBar],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <header>
      <a class="brand" routerLink="/">Back Office</a>
      @if (user.getPrincipal(); as principal) {
        @if (accounts) {
          <div class="roles" role="group" aria-label="Your roles">
            @for (role of roles; track role) {
              <label
                ><input
                  #box
                  type="checkbox"
                  [checked]="principal.roles?.includes(role)"
                  (change)="setRole(role, box)"
                />{{ role }}</label
              >
            }
          </div>
          <button type="button" class="button quiet" (click)="expire()">Expire sign-in</button>
        }
        <span>{{ user.getAttribute('name') }}</span>
        <button type="button" class="button quiet" (click)="signOut()">Sign out</button>
      } @else if (user.isReady()) {
        <button type="button" class="button quiet" (click)="security.requestSignIn()">
          Sign in
        </button>
      }
    </header>
    <app-side-bar />
    <main><router-outlet /></main>
    <aside><app-decision-log /></aside>
  `,
})
export class App {
  protected readonly user = inject(RouteSecurityContext);
  protected readonly security = inject(RouteSecurityManager);
  protected readonly accounts = inject(Accounts, { optional: true });
  protected readonly signOut = inject(SIGN_OUT);
  protected readonly roles = ['MANAGER', 'ADMIN'];

  private readonly http = inject(HttpClient);

  protected async setRole(role: string, box: HTMLInputElement): Promise<void> {
    await this.accounts?.setRole(role, box.checked);
    // If nothing was stored, the binding has not changed, and would leave the box as it was clicked.
    box.checked = !!this.user.getPrincipal()?.roles?.includes(role);
  }

  /** Makes a request that gets a 401. The library does the rest. */
  protected expire(): void {
    expireSession();
    this.http.get('/api/orders').subscribe({ error: () => undefined });
  }
}
