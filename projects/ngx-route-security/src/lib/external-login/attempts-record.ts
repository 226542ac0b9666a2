import { DOCUMENT, inject } from '@angular/core';
import { injectIsServer } from '../base/environment';
import { injectTabRecord, TabRecord } from '../base/tab-storage';

const LIFETIME_MS = 300_000;
const IN_NAME = /\|ngx-route-security:login-attempts:(\d+):(\d+)$/;

export interface Attempts {
  count: number;
  /** Where a user who was already signed in wanted to go. For them, only arriving is success. */
  stepUpUrl?: string;
  /** The path of the login page, if that is on the app's own origin. */
  loginPath?: string;
}

/**
 * The count has to outlive the document, or a login could go round for ever. Where storage is refused,
 * as in a frame of another site, it goes at the end of the window's name. The login page can read
 * that, so the URLs stay out of it.
 */
export function injectAttemptsRecord(): TabRecord<Attempts> {
  const record = injectTabRecord<Attempts>('login-attempts', LIFETIME_MS);
  const window = injectIsServer() ? null : inject(DOCUMENT).defaultView;
  const readName = () => {
    const [, count, time] = IN_NAME.exec(window?.name ?? '') ?? [];
    return Math.abs(Date.now() - Number(time)) < LIFETIME_MS ? { count } : undefined;
  };
  return {
    read: () => record.read() ?? readName(),
    write(value) {
      const isStored = record.write(value);
      const suffix =
        value && !isStored ? `|ngx-route-security:login-attempts:${value.count}:${Date.now()}` : '';
      if (window && (suffix || IN_NAME.test(window.name)))
        window.name = window.name.replace(IN_NAME, '') + suffix;
      return isStored;
    },
  };
}
