import {
  HttpBackend,
  HttpErrorResponse,
  HttpRequest,
  HttpResponse,
  provideHttpClient,
  withInterceptors,
} from '@angular/common/http';
import { ChangeDetectionStrategy, Component } from '@angular/core';
import { accessRules, provideRouteSecurity, withReauthentication } from 'ngx-route-security';
import { dialog, sessionInterceptor, withSession } from 'ngx-route-security/session';
import { defer } from 'rxjs';
import { Page, startApp } from '../speed/harness';

export const USER_URL = '/api/me';

@Component({
  selector: 'app-sign-in-again',
  template: 'Sign in again',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
class SignInAgain {}

/**
 * Opens a protected page as Alice.
 *
 * @param serve Stands for the server, and gives the status of each answer.
 */
export async function startSessionApp(serve: (request: HttpRequest<unknown>) => Promise<number>) {
  const backend: HttpBackend = {
    handle: (request) =>
      defer(async () => {
        const [status, { url }] = [await serve(request), request];
        if (status !== 200) throw new HttpErrorResponse({ status, url });
        return new HttpResponse({ url, body: { id: 'alice' } });
      }),
  };
  const { app, open } = await startApp(
    [{ path: 'notes', component: Page, data: accessRules({ signedIn: true }) }],
    [
      provideRouteSecurity(
        withSession({ user: USER_URL, signOut: '/api/logout' }),
        withReauthentication({ prompt: dialog(SignInAgain) }),
      ),
      provideHttpClient(withInterceptors([sessionInterceptor])),
      { provide: HttpBackend, useValue: backend },
    ],
  );
  await open('/notes');
  return app.injector;
}

export const pause = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

export async function until(isSo: () => boolean): Promise<void> {
  const limit = performance.now() + 60_000;
  while (!isSo()) {
    if (performance.now() > limit) throw new Error(`Waited in vain for ${isSo}`);
    await pause(10);
  }
}
