import { HttpErrorResponse, HttpEvent, HttpEventType, HttpResponse } from '@angular/common/http';
import { ɵSessionRequests } from 'ngx-route-security';
import { Observable, Subscription } from 'rxjs';

type Answers = HttpEvent<unknown> | HttpErrorResponse;

/** Takes the place of the answer: at once for a write, and for a read once it may be sent again. */
export const CALLED_OFF = 'called off';

export function isAnswer(event: Answers): event is HttpResponse<unknown> | HttpErrorResponse {
  return event instanceof HttpErrorResponse || event.type === HttpEventType.Response;
}

/** Lets the session know of a request while it is on its way, and call it off. */
export function tracked(
  session: ɵSessionRequests,
  isWrite: boolean,
  answers: Observable<Answers>,
): Observable<Answers | typeof CALLED_OFF> {
  return new Observable((observer) => {
    const request = new Subscription();
    const giveUp = () => (observer.next(CALLED_OFF), observer.complete());
    const end = session.track({
      isWrite,
      callOff: () => (request.unsubscribe(), isWrite && giveUp()),
      sendAgain: giveUp,
    });
    const subscription = answers.subscribe({
      next(event) {
        // Before the caller hears of it, and sends their next write with whatever cookie it has set.
        if (isAnswer(event)) end();
        observer.next(event);
      },
      error: (error: unknown) => observer.error(error),
      complete: () => observer.complete(),
    });
    request.add(subscription);
    return () => (request.unsubscribe(), end());
  });
}
