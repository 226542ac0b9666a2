import { VERSION } from '@angular/core';
import { injectReporter } from './environment';
import { securityError } from './errors';

/** Thrown where a private part of the router is missing, or has another shape. */
export class UnsupportedRouter extends Error {}

/** Tells the app, once, that its router is not one that the library knows. */
export class RouterSupport {
  readonly #report = injectReporter();
  isLacking = false;

  /** Gives whether the error is of that kind, and so has been dealt with. */
  note(error: unknown): boolean {
    if (!(error instanceof UnsupportedRouter)) return false;
    if (!this.isLacking) {
      const advice =
        ngDevMode &&
        'its router works in a way that ngx-route-security does not know, so pages and links ' +
          'that depend on that stay closed. Update the library, or go back to an earlier Angular.';
      this.#report(
        securityError('RS011', `Angular ${VERSION.full} is not supported`, advice, error),
      );
    }
    return (this.isLacking = true);
  }
}
