import {
  afterRenderEffect,
  ChangeDetectionStrategy,
  Component,
  ElementRef,
  inject,
  Injectable,
  signal,
  viewChild,
} from '@angular/core';
import { Identity, ReauthenticationRequest } from 'ngx-route-security';
import { Accounts, ACCOUNTS } from './accounts';

@Injectable({ providedIn: 'root' })
export class SignInPrompt {
  /** Set while the dialog is wanted. */
  readonly current = signal<{ user: Identity; answer(isSignedIn: boolean): void } | null>(null);

  open({ user, signal }: ReauthenticationRequest): Promise<boolean> {
    return new Promise<boolean>((answer) => {
      this.current.set({ user, answer });
      signal.addEventListener('abort', () => answer(false));
    }).finally(() => this.current.set(null));
  }
}

@Component({
  selector: 'app-sign-in-again',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <dialog #dialog aria-labelledby="again" closedby="none" (close)="prompt()?.answer(false)">
      @if (prompt(); as open) {
        <h2 id="again">Your session has ended</h2>
        <p class="lead">
          Sign in as {{ open.user.claims?.['name'] }} to go on with your work. Anyone else starts
          afresh.
        </p>
        <div class="actions">
          @for (user of users; track user.id) {
            <button
              type="button"
              class="button"
              [class.quiet]="user.id !== open.user.id"
              (click)="signIn(user)"
            >
              {{ user.claims.name }}
            </button>
          }
          <button type="button" class="button quiet" (click)="open.answer(false)">Cancel</button>
        </div>
      }
    </dialog>
  `,
})
export class SignInAgain {
  private readonly accounts = inject(Accounts);
  private readonly dialog = viewChild.required<ElementRef<HTMLDialogElement>>('dialog');
  protected readonly prompt = inject(SignInPrompt).current;
  protected readonly users = ACCOUNTS;

  constructor() {
    afterRenderEffect(() => this.dialog().nativeElement[this.prompt() ? 'showModal' : 'close']());
  }

  protected signIn(user: Identity): void {
    this.accounts.become(user);
    this.prompt()?.answer(true);
  }
}
