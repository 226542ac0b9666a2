import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { RouterLink, RouterLinkActive, RouterOutlet } from '@angular/router';
import { IfCanAccess, RouteSecurityContext } from 'ngx-route-security';
import { Accounts } from '../auth/accounts';
import { SIGN_OUT } from '../auth/sign-out';
import { DecisionLog } from './decision-log';

@Component({
  selector: 'app-root',
  imports: [DecisionLog, IfCanAccess, RouterLink, RouterLinkActive, RouterOutlet],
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
                  type="checkbox"
                  [checked]="principal.roles?.includes(role)"
                  (change)="accounts.toggleRole(role)"
                />{{ role }}</label
              >
            }
          </div>
        }
        <span>{{ user.getAttribute('name') }}</span>
        <button type="button" class="button quiet" (click)="signOut()">Sign out</button>
      } @else if (user.isReady()) {
        <a class="button quiet" routerLink="/login">Sign in</a>
      }
    </header>
    <nav aria-label="Main">
      @for (item of menu(); track item.name) {
        <a
          *ifCanAccess="item.url"
          [routerLink]="item.url"
          routerLinkActive="active"
          ariaCurrentWhenActive="page"
          [routerLinkActiveOptions]="{ exact: item.url === '/' }"
          >{{ item.name }}</a
        >
      }
    </nav>
    <main><router-outlet /></main>
    <aside><app-decision-log /></aside>
  `,
})
export class App {
  protected readonly user = inject(RouteSecurityContext);
  protected readonly accounts = inject(Accounts, { optional: true });
  protected readonly signOut = inject(SIGN_OUT);
  protected readonly roles = ['MANAGER', 'ADMIN'];

  /** Only URLs: who sees which entry follows from the rules of the routes. */
  protected readonly menu = computed(() => [
    { name: 'Home', url: '/' },
    { name: 'Dashboard', url: '/dashboard' },
    { name: 'Orders', url: '/orders' },
    { name: 'Profile', url: `/users/${this.user.getPrincipal()?.id ?? 'me'}` },
    { name: 'Reports', url: '/reports' },
    { name: 'Administration', url: '/admin' },
    { name: 'Archive', url: '/archive' },
  ]);
}
