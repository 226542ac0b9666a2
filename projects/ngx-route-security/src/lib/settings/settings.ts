import { computed, inject, InjectionToken, isSignal, Signal } from '@angular/core';
import { injectReporter } from '../base/environment';
import { securityError } from '../base/errors';
import { A_TIME_LIMIT, isTimeLimit } from '../base/time-limit';
import {
  DEFAULTS,
  GIVEN_CONFIGURATION,
  ResolvedSecurityConfiguration,
  SecurityConfiguration,
} from './configuration';

export interface Settings {
  readonly config: ResolvedSecurityConfiguration;
  readonly enabled: Signal<boolean>;
}

/** With those that the `SecurityConfiguration` token holds only where an app sets them. */
const allDefaults = (): Record<string, unknown> => ({
  ...DEFAULTS,
  stayOnDeny: false,
  reasonParam: 'reason',
  returnUrlParam: null,
});

/**
 * The checked configuration. Get it from the injector when it is needed, never in a constructor:
 * the app's factory may rely on an initializer that has not finished by then.
 */
export const SETTINGS = new InjectionToken<Settings>(
  typeof ngDevMode === 'undefined' || ngDevMode ? 'SecuritySettings' : '',
  {
    factory: () => {
      const report = injectReporter();
      const reject = (key: string) =>
        report(securityError('RS002', `setting "${key}"`, ngDevMode && adviceFor(key)));

      const config = allDefaults();
      const given = [
        inject(GIVEN_CONFIGURATION, { optional: true }),
        inject(SecurityConfiguration),
      ];
      for (const [key, value] of given.flatMap((source) => Object.entries(source ?? {}))) {
        if (value === undefined) continue;
        if (isValid(key, value)) config[key] = value;
        else reject(key);
      }

      const enabled = computed(() => {
        const setting = config['enabled'];
        const value = isSignal(setting) ? setting() : setting;
        if (typeof value !== 'boolean') reject('enabled');
        if (ngDevMode && value === false) {
          console.warn('ngx-route-security is disabled: every route is open to everyone.');
        }
        return value !== false;
      });
      return { config: Object.freeze(config) as ResolvedSecurityConfiguration, enabled };
    },
  },
);

/** `enabled` and the locations can change over time, so they are checked where they are read. */
function isValid(key: string, value: unknown): boolean {
  if (key === 'timeoutMs') return isTimeLimit(value);
  if (key === 'reasonParam' || key === 'returnUrlParam')
    return value === null || (typeof value === 'string' && value !== '');
  const defaults = allDefaults();
  const isFlag = key !== 'enabled' && typeof defaults[key] === 'boolean';
  return isFlag ? typeof value === 'boolean' : Object.hasOwn(defaults, key);
}

function adviceFor(key: string): string {
  const known = Object.keys(allDefaults());
  if (!known.includes(key)) return `there is no such setting. Use one of ${known.join(', ')}.`;
  if (key === 'enabled') return 'it must be a boolean or a signal of one. Security stays on.';
  const expected = {
    timeoutMs: A_TIME_LIMIT,
    reasonParam: 'a name or null',
    returnUrlParam: 'a name or null',
  }[key];
  return `it must be ${expected ?? 'a boolean'}. The default applies.`;
}
