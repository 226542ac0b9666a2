import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { RouteSecurityManager } from 'ngx-route-security';
import { Accounts } from '../auth/accounts';
import { ACCOUNTS } from '../auth/users';

/** Its route is guestOnly, which takes the user on once they have signed in, in whichever tab. */
@Component({
  selector: 'app-login',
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
            <button type="button" (click)="accounts.signIn(user.id)">
              <strong>{{ user.claims.name }}</strong><span
                >{{ user.roles.join() || 'No role' }}, {{ user.claims.plan }} plan</span
              >
            </button>
          </li>
        }
      </ul>
      <p>The server is a stand-in that runs in your browser, so no account has a password.</p>
    } @else {
      <button type="button" class="button" (click)="security.requestSignIn()">
        Continue with the provider
      </button>
    }
  `,
})
export class Login {
  protected readonly security = inject(RouteSecurityManager);
  protected readonly accounts = inject(Accounts, { optional: true });
  protected readonly users = ACCOUNTS;
}
