import { ChangeDetectionStrategy, Component } from '@angular/core';
import { RouterLink } from '@angular/router';

@Component({
  selector: 'app-welcome',
  imports: [RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <h1>Every door has one rule</h1>
    <p class="lead">
      This back office is protected by ngx-route-security. The menu shows only what you may open.
      These links go everywhere, so you can see what a refusal looks like.
    </p>
    <ul class="cards">
      @for (door of doors; track door.url) {
        <li>
          <a [routerLink]="door.url"
            ><strong>{{ door.name }}</strong
            ><span>{{ door.who }}</span
            ><code>{{ door.rule }}</code></a
          >
        </li>
      }
    </ul>
  `,
})
export class Welcome {
  protected readonly doors = [
    { url: '/dashboard', name: 'Dashboard', who: 'A page for each role', rule: 'fallThrough' },
    { url: '/orders', name: 'Orders', who: 'Anyone signed in', rule: 'secureByDefault' },
    { url: '/users/1', name: 'Profile 1', who: 'Only its owner', rule: 'allowIf' },
    { url: '/projects/harbour', name: 'Project Harbour', who: 'Its members', rule: 'rightsIn' },
    { url: '/projects/commons', name: 'Project Commons', who: 'Guests too', rule: 'allowGuests' },
    { url: '/reports', name: 'Reports', who: 'The paid plan', rule: 'plan' },
    { url: '/admin', name: 'Administration', who: 'Admins, loaded lazily', rule: 'rolesAllowed' },
    { url: '/archive', name: 'Archive', who: 'Closed to everyone', rule: 'denyAll' },
  ];
}
