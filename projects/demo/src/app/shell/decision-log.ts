import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { AccessDecisionEvent, RouteSecurityManager } from 'ngx-route-security';
import { scan } from 'rxjs';

const SHOWN = 8;

@Component({
  selector: 'app-decision-log',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <h2 id="decisions">Latest decisions</h2>
    <ol aria-labelledby="decisions">
      @for (event of latest(); track event) {
        <li [class.refused]="!event.decision.granted">
          <code>{{ event.path }}</code>
          <strong>{{ event.decision.reason ?? 'granted' }}</strong>
          <span>by {{ deciders(event) }}</span>
        </li>
      }
    </ol>
  `,
})
export class DecisionLog {
  protected readonly latest = toSignal(
    inject(RouteSecurityManager).decisions.pipe(
      scan((all, event) => [event, ...all].slice(0, SHOWN), [] as AccessDecisionEvent[]),
    ),
  );

  /** For a grant, the rules that were met. For a denial, the one that was not. */
  protected deciders({ decision, evaluator, evaluators }: AccessDecisionEvent): string {
    const rules = evaluators.flatMap(({ rule }) => rule ?? []);
    if (decision.granted && rules.length) return rules.join(', ');
    return evaluator?.name ?? evaluator?.rule ?? 'the library';
  }
}
