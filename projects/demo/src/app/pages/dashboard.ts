import { ChangeDetectionStrategy, Component, input } from '@angular/core';

const VIEWS = {
  manager: {
    heading: 'Manager dashboard',
    figures: [
      ['Revenue this month', '€48,200'],
      ['Open orders', '37'],
      ['Refunds to approve', '4'],
    ],
  },
  staff: {
    heading: 'Staff dashboard',
    figures: [
      ['Your open orders', '6'],
      ['Packed today', '21'],
    ],
  },
};

@Component({
  selector: 'app-dashboard',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @let view = views[kind()];
    <h1>{{ view.heading }}</h1>
    <dl class="figures">
      @for (figure of view.figures; track $index) {
        <div>
          <dt>{{ figure[0] }}</dt>
          <dd>{{ figure[1] }}</dd>
        </div>
      }
    </dl>
  `,
})
export class Dashboard {
  readonly kind = input.required<keyof typeof VIEWS>();
  protected readonly views = VIEWS;
}
