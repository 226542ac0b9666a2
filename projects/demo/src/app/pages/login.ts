import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { RouterLink } from '@angular/router';
import { Identity, RouteSecurityManager } from 'ngx-route-security';
import { Accounts, ACCOUNTS } from '../auth/accounts';

@Component({
  selector: 'app-login',
  imports: [RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <h1>Sign in</h1>
    @if (security.getPreAuthenticationLocation(); as url) {
      <p class="lead">
        You will continue to <code>{{ url }}</code>
      </p>
    }
    @if (accounts) {
      <ul class="cards">
        @for (user of users; track user.id) {
          <li>
            <button type="button" (click)="signIn(user)">
              <strong>{{ user.claims.name }}</strong><span
                >{{ user.roles.join() || 'No role' }}, {{ user.claims.plan }} plan</span
              >
            </button>
          </li>
        }
      </ul>
    } @else {
      <a class="button" routerLink="/dashboard">Continue with the provider</a>
    }
  `,
})
export class Login {
  protected readonly security = inject(RouteSecurityManager);
  protected readonly accounts = inject(Accounts, { optional: true });
  protected readonly users = ACCOUNTS;

  protected signIn(user: Identity): void {
    this.accounts?.become(user);
    void this.security.resumeNavigation();
  }
}
