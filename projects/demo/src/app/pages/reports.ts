import { ChangeDetectionStrategy, Component } from '@angular/core';

@Component({
  selector: 'app-reports',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <h1>Reports</h1>
    <dl class="figures">
      <div>
        <dt>Returning customers</dt>
        <dd>62%</dd>
      </div>
      <div>
        <dt>Average order</dt>
        <dd>€184</dd>
      </div>
    </dl>
  `,
})
export class Reports {}
