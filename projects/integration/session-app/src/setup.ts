import { SessionOptions } from 'ngx-route-security/session';

/** What the test has chosen. */
export interface Setup {
  /** Which server's set-up the app uses. */
  readonly name: string;
  /** Options in place of that set-up's, for a test of a mistake. */
  readonly session?: SessionOptions;
  readonly backEnd: 'xhr' | 'fetch';
  /** The folder of the API. */
  readonly api: string;
  /** The server's login page, which the prompt links to. */
  readonly loginPage?: string;
  readonly hasProtectedHome?: boolean;
  readonly lacksPrompt?: boolean;
  readonly lacksInterceptor?: boolean;
  /** What Load sends, where that is not one GET of `notes`. */
  readonly load?: { readonly path?: string; readonly times?: number };
  /** What Save sends, where that is not one POST to `notes` that expects JSON. */
  readonly save?: {
    readonly method?: string;
    readonly path?: string;
    readonly responseType?: 'text';
    readonly times?: number;
    readonly retries?: number;
  };
  /** Has this many failures reach the library in one task. */
  readonly failuresAtOnce?: number;
}

export const setup = (window as unknown as { setup: Setup }).setup;
