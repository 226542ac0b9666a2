import {
  ChangeDetectionStrategy,
  Component,
  computed,
  createComponent,
  inject,
  input,
  Type,
} from '@angular/core';
import { IdentityStore, IfCanAccess, RouteAccess } from 'ngx-route-security';
import * as routeSecurity from '../contenders/route-security';
import { compare, Page, range, startApp, Tasks } from './harness';

@Component({
  selector: 'app-links',
  imports: [IfCanAccess],
  template: '@for (url of urls(); track url) {<i *ifCanAccess="url"></i>}',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Links {
  readonly urls = input.required<string[]>();
}

@Component({
  selector: 'app-data-menu',
  template: '@for (item of menu(); track item) {<i></i>}',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class DataMenu {
  readonly urls = input.required<string[]>();
  private readonly items = computed(() => this.urls().map((url) => ({ url })));
  protected readonly menu = inject(RouteAccess).menu(this.items, { link: ({ url }) => url });
}

/** The time per link for one role change and one change detection, which must show the result. */
export async function roleChange(component: Type<unknown>, routesFor: (links: number) => number) {
  const tasks: Tasks = {};
  for (const count of [250, 1000, 4000]) {
    const routeCount = routesFor(count);
    const routes = range(routeCount).map((n) => ({
      path: `p${n}/:id`,
      component: Page,
      ...routeSecurity.protect('A'),
    }));
    const { app } = await startApp(routes, routeSecurity.provide([]));
    const menu = createComponent(component, { environmentInjector: app.injector });
    menu.setInput(
      'urls',
      range(count).map((n) => `/p${n % routeCount}/${n}`),
    );
    app.attachView(menu.hostView);
    const host = menu.location.nativeElement as HTMLElement;
    tasks[`${count} links`] = () => {
      for (let n = 0; n < 8000 / count; n++) {
        const roles = n % 2 ? [] : ['A'];
        app.injector.get(IdentityStore).signIn({ id: '1', roles });
        app.tick();
        if (host.childElementCount !== count * roles.length)
          throw new Error('The menu lags behind');
      }
    };
  }
  return compare(10, 8000, tasks);
}
