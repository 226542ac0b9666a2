import { HttpErrorResponse } from '@angular/common/http';
import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { Session } from 'ngx-route-security/session';
import { API } from './api';
import { setup } from './setup';

@Component({
  selector: 'app-password-form',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <form (submit)="$event.preventDefault(); signIn(username.value, password.value)">
      <label>Username <input #username /></label>
      <label>Password <input #password type="password" /></label>
      <button type="submit">Sign in</button>
      <p id="login-problem">{{ problem() }}</p>
    </form>
  `,
})
export class PasswordForm {
  private readonly api = inject(API);
  private readonly session = inject(Session);
  protected readonly problem = signal('');

  protected signIn(username: string, password: string): void {
    this.session
      .signIn(this.api.logIn(username, password))
      .catch(({ status }: HttpErrorResponse) => this.problem.set(`refused ${status}`));
  }
}

@Component({
  selector: 'app-login-page',
  imports: [PasswordForm],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<h1>login</h1>
    <app-password-form />`,
})
export class LoginPage {}

@Component({
  selector: 'app-sign-in-again',
  imports: [PasswordForm],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <p>Sign in as {{ session.user()?.id }} to go on.</p>
    @if (loginPage) {
      <a href="{{ loginPage }}?next=/app/" target="_blank">Open the sign-in page</a>
    } @else {
      <app-password-form />
    }
    <button type="button" (click)="session.signOut()">Give up</button>
  `,
})
export class SignInAgain {
  protected readonly session = inject(Session);
  protected readonly loginPage = setup.loginPage;
}
