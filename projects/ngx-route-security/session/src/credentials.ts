import { HttpRequest } from '@angular/common/http';
import { ɵFinding, ɵSessionServer, ɵWrite } from 'ngx-route-security';
import { Observable } from 'rxjs';
import { Purpose } from './own-requests';

/** Whether a refused request should go out once more, since it would no longer carry the same token. */
export type Renewal = (finding: ɵFinding, write?: ɵWrite) => boolean;

/** What `withTokens()` adds to a session. Nothing provides it for a cookie, which the browser looks after. */
export abstract class Credentials {
  abstract wrap(server: ɵSessionServer): ɵSessionServer;
  /** Takes the tokens from the login's answer. */
  abstract follow(login: Observable<unknown>): Observable<unknown>;
  abstract addTo(request: HttpRequest<unknown>, purpose?: Purpose): HttpRequest<unknown>;
  /** Call it as a request of the app's leaves. */
  abstract watch(): Renewal;
}
