import {
  EnvironmentInjector,
  ErrorHandler,
  inject,
  Injectable,
  runInInjectionContext,
} from '@angular/core';
import { ɵsecurityError } from 'ngx-route-security';

interface Results {
  boolean: boolean;
  string: string;
}

/** Runs the options that look at each request or answer. A fault in one must not cost the user a request. */
@Injectable({ providedIn: 'root' })
export class OptionCalls {
  readonly #injector = inject(EnvironmentInjector);
  readonly #reported = new Set<string>();

  /** Gives `undefined` if the option gives nothing, gives another type, or throws. */
  run<Type extends keyof Results>(
    key: string,
    type: Type,
    call: () => unknown,
  ): Results[Type] | undefined {
    if (this.#injector.destroyed) return undefined;
    try {
      const result = runInInjectionContext(this.#injector, call) ?? undefined;
      if (result === undefined || typeof result === type)
        return result as Results[Type] | undefined;
      throw new TypeError(`It gave no ${type}`);
    } catch (cause) {
      // Such as `body.errors` for an answer without a body.
      this.#report(key, type, cause);
      return undefined;
    }
  }

  #report(key: string, type: string, cause: unknown): void {
    if (this.#reported.has(key)) return;
    this.#reported.add(key);
    const advice =
      ngDevMode && `it must give a ${type} or nothing, at once. A failure counts as nothing.`;
    const error = ɵsecurityError('RS002', `option "${key}" of withSession()`, advice, cause);
    this.#injector.get(ErrorHandler).handleError(error);
  }
}
