import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { RouteSecurityManager } from 'ngx-route-security';
import { Accounts } from '../auth/accounts';

const EXPLANATIONS = new Map([
  ['insufficient_roles', 'This page needs a role that you do not have.'],
  ['not_a_member', 'You are no member of this project.'],
  ['not_owner', 'Only its owner can open this profile.'],
  ['upgrade_required', 'This page is part of the paid plan.'],
  ['access_forbidden', 'This page is closed to everyone.'],
  ['evaluation_timeout', 'Checking your access took too long.'],
  ['server_unreachable', 'The server cannot be reached.'],
  ['login_failed', 'You could not be signed in.'],
]);

@Component({
  selector: 'app-denied',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <h1>Access denied</h1>
    <p class="lead">{{ explanation() }}</p>
    @if (security.lastDenial(); as denial) {
      <p>
        Asked for <code>{{ denial.url }}</code>, refused with <code>{{ denial.reason }}</code>
      </p>
    }
    <p class="actions">
      <button type="button" class="button" (click)="security.requestSignIn()">
        Use another account
      </button>
      <button type="button" class="button quiet" (click)="tryAgain()">Try again</button>
    </p>
  `,
})
export class Denied {
  /** From the query string, so anyone can write it: it only picks one of the texts above. */
  readonly reason = input<string>();

  protected readonly security = inject(RouteSecurityManager);
  protected readonly explanation = computed(
    () => EXPLANATIONS.get(this.reason() ?? '') ?? 'You cannot open this page.',
  );
  private readonly accounts = inject(Accounts, { optional: true });

  /** Asks the server first, since the user may have been given the missing role meanwhile. */
  protected async tryAgain(): Promise<void> {
    await this.accounts?.session.refresh();
    this.security.reevaluate();
    await this.security.resumeNavigation();
  }
}
