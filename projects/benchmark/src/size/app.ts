import { ChangeDetectionStrategy, Component, EnvironmentProviders, Provider } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideRouter, Route, RouterLink, RouterOutlet } from '@angular/router';

@Component({
  selector: 'app-page',
  template: 'Page',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
class Page {}

@Component({
  selector: 'app-root',
  imports: [RouterLink, RouterOutlet],
  template: '<a routerLink="/a">A</a><router-outlet />',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
class App {}

/** The same app for every row: a login page and two routes that need a role. */
export function start(
  protect: (role: string) => Route,
  ...providers: (Provider | EnvironmentProviders)[]
) {
  const routes = [
    { path: 'login', component: Page },
    { path: 'a', component: Page, ...protect('A') },
    { path: 'b', component: Page, ...protect('B') },
  ];
  void bootstrapApplication(App, { providers: [provideRouter(routes), providers] });
}
