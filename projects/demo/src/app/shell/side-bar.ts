import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { RouterLink, RouterLinkActive } from '@angular/router';
import { injectAccess, RouteAccess, RouteSecurityContext } from 'ngx-route-security';
import { PRIVATE_PROJECTS } from '../projects/project-data';

interface Item {
  readonly name: string;
  readonly url?: string;
  readonly children?: readonly Item[];
}

@Component({
  selector: 'app-side-bar',
  imports: [RouterLink, RouterLinkActive],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { role: 'navigation', 'aria-label': 'Main', '[attr.aria-busy]': 'isLoading()' },
  template: `
    @for (item of menu(); track item.name) {
      @if (item.children) {
        <span class="group">{{ item.name }}</span>
      }
      @for (link of item.children ?? [item]; track link.name) {
        <a
          [routerLink]="link.url"
          routerLinkActive="active"
          ariaCurrentWhenActive="page"
          [routerLinkActiveOptions]="{ exact: true }"
          >{{ link.name }}</a
        >
      }
    }
  `,
})
export class SideBar {
  private readonly user = inject(RouteSecurityContext);

  /** Only URLs: who sees which entry follows from the rules of the routes. */
  private readonly items = computed<Item[]>(() => [
    { name: 'Home', url: '/' },
    { name: 'Dashboard', url: '/dashboard' },
    { name: 'Orders', url: '/orders' },
    { name: 'Profile', url: `/users/${this.user.getPrincipal()?.id ?? 'me'}` },
    ...[...PRIVATE_PROJECTS].map(([id, name]) => ({
      name,
      children: [
        { name: 'Documents', url: `/projects/${id}` },
        { name: 'Settings', url: `/projects/${id}/settings` },
      ],
    })),
    {
      name: 'Management',
      children: [
        { name: 'Reports', url: '/reports' },
        { name: 'Administration', url: '/admin' },
        { name: 'Billing', url: '/admin/billing' },
        { name: 'Archive', url: '/archive' },
      ],
    },
  ]);

  private readonly memberships = [...PRIVATE_PROJECTS.keys()].map((projectId) =>
    injectAccess({ rightsIn: 'project' }, { projectId }),
  );
  protected readonly isLoading = computed(() => this.memberships.some((one) => one().pending));
  protected readonly menu = inject(RouteAccess).menu(this.items, { link: (item) => item.url });
}
