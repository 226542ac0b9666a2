import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { RouteSecurityContext } from 'ngx-route-security';

@Component({
  selector: 'app-profile',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <h1>Your profile</h1>
    <dl class="figures">
      <div>
        <dt>Name</dt>
        <dd>{{ user.getAttribute('name') }}</dd>
      </div>
      <div>
        <dt>Plan</dt>
        <dd>{{ user.getAttribute('plan') }}</dd>
      </div>
    </dl>
  `,
})
export class Profile {
  protected readonly user = inject(RouteSecurityContext);
}
