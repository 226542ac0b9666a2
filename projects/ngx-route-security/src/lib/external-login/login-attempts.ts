import { inject } from '@angular/core';
import { RouteSecurityContext } from '../identity/route-security-context';
import { Attempts, injectAttemptsRecord } from './attempts-record';
import { onUserInput } from './user-input';

const MAX_ATTEMPTS = 2;

/** Counts the logins that follow each other with no success and no act of the user's in between. */
export class LoginAttempts {
  readonly #context = inject(RouteSecurityContext);
  readonly #record = injectAttemptsRecord();
  #latest?: Attempts;
  #hasUserActed = false;

  constructor() {
    onUserInput(() => (this.#hasUserActed = true));
  }

  /** Counts one more, or gives the error if that would be a loop. */
  add(returnUrl: string): Error | undefined {
    const count = this.#hasUserActed ? 0 : Number(this.#record.read()?.count) || 0;
    this.#hasUserActed = false;
    if (count >= MAX_ATTEMPTS) return new Error(`Still denied after ${count} attempts`);
    const stepUpUrl = this.#context.isAuthenticated() ? returnUrl : undefined;
    this.#record.write((this.#latest = { count: count + 1, stepUpUrl }));
    return undefined;
  }

  noteLoginPath(loginPath: string): void {
    if (this.#latest) this.#record.write({ ...this.#latest, loginPath });
  }

  /** Whether the latest login left for that path. */
  hasLeftFor(path: string): boolean {
    return this.#record.read()?.loginPath === path;
  }

  /** Hears of each page that opens. */
  arrive(url: string): void {
    const record = this.#record.read();
    if (record && this.#context.isAuthenticated() && (record.stepUpUrl ?? url) === url)
      this.forget();
  }

  forget(): void {
    this.#record.write((this.#latest = undefined));
  }
}
