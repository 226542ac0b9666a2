// window-prompt.ts
import { HttpClient } from '@angular/common/http';
import { ChangeDetectionStrategy, Component, DestroyRef, inject, input } from '@angular/core';
import { outputFromObservable } from '@angular/core/rxjs-interop';
import { Identity, withReauthentication } from 'ngx-route-security';
import { catchError, EMPTY, exhaustMap, filter, interval, map, merge, Subject } from 'rxjs';
import { showModal } from './show-modal';

@Component({
  selector: 'app-window-prompt',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <p>Your session has ended. This page goes on once you have signed in, in any tab.</p>
    <p><a [href]="login" target="_blank">Open the sign-in page</a></p>
    <button type="button" (click)="cancel.next(false)">Sign out</button>
  `,
})
class WindowPrompt {
  private readonly me = inject(HttpClient).get('/api/me');
  protected readonly login = '/accounts/login/';
  protected readonly cancel = new Subject<boolean>();
  readonly user = input<Identity>();

  private readonly signedIn = interval(1000).pipe(
    exhaustMap(() => this.me.pipe(catchError(() => EMPTY))),
    filter(Boolean),
    map(() => true),
  );
  readonly answer = outputFromObservable(merge(this.signedIn, this.cancel));

  constructor() {
    const popup = open(this.login, 'sign-in', 'popup'); // null where pop-ups are blocked
    inject(DestroyRef).onDestroy(() => popup?.close());
  }
}

export const feature = withReauthentication({
  prompt: (request) => showModal(WindowPrompt, request),
});
