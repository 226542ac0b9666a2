import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { Session } from 'ngx-route-security/session';
import { Accounts } from './accounts';
import { ACCOUNTS } from './users';

/** What the prompt shows. It closes by itself once the server names a user. */
@Component({
  selector: 'app-sign-in-again',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <h2>Your session has ended</h2>
    <p class="lead">Sign in as {{ owner?.claims?.name }} to go on with your work.</p>
    <!-- The dialog focuses its first button, so a stray Enter costs nothing. -->
    @if (owner) {
      <button type="button" class="button" (click)="accounts.signIn(owner.id)">
        {{ owner.claims.name }}
      </button>
    }
    <p>Anyone else starts afresh.</p>
    <div class="actions">
      @for (user of others; track user.id) {
        <button type="button" class="button quiet" (click)="switchTo(user.id, user.claims.name)">
          {{ user.claims.name }}
        </button>
      }
      <button type="button" class="button quiet" (click)="giveUp()">Discard my work</button>
    </div>
  `,
})
export class SignInAgain {
  private readonly session = inject(Session);
  protected readonly accounts = inject(Accounts);
  protected readonly owner = ACCOUNTS.find(({ id }) => id === this.session.user()?.id);
  protected readonly others = ACCOUNTS.filter((user) => user !== this.owner);

  // The second tap of a double tap on Save may land on any of these buttons.
  protected async switchTo(id: string, name: string): Promise<void> {
    if (confirm(`Sign in as ${name}, and discard your unsaved work?`))
      await this.accounts.signIn(id);
  }

  protected async giveUp(): Promise<void> {
    if (confirm('Sign out, and discard your unsaved work?')) await this.session.signOut();
  }
}
