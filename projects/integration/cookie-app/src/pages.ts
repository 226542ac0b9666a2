import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { ActivatedRoute, RouterLink, RouterOutlet } from '@angular/router';
import { RouteSecurityContext, RouteSecurityManager } from 'ngx-route-security';
import { Auth } from './auth';

@Component({
  selector: 'app-page',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <h1>{{ name }}</h1>
    @for (action of actions; track action) {
      <button type="button" (click)="resumeAfter(action)">{{ action }}</button>
    }
  `,
})
export class Page {
  private readonly auth = inject(Auth);
  private readonly security = inject(RouteSecurityManager);
  private readonly route = inject(ActivatedRoute).snapshot;
  protected readonly name = this.route.routeConfig?.path || 'home';
  protected readonly actions = (this.route.data['actions'] ?? []) as string[];

  constructor() {
    console.info(`created ${this.name}`);
  }

  protected async resumeAfter(action: string): Promise<void> {
    await this.auth.post(action);
    await this.security.resumeNavigation();
  }
}

@Component({
  selector: 'app-root',
  imports: [RouterLink, RouterOutlet],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <a routerLink="/patients" [queryParams]="{ name: 'x' }">Patients</a>
    <button type="button" (click)="note.textContent = 'Note of ' + user.getPrincipal()?.id">
      Open a note
    </button>
    <button type="button" (click)="auth.post('logout')">Sign out</button>
    <button type="button" (click)="leave()">Sign out everywhere</button>
    <!-- Stands for a dialog, which outlives the page that opened it. -->
    <output #note></output>
    <router-outlet />
  `,
})
export class App {
  protected readonly auth = inject(Auth);
  protected readonly user = inject(RouteSecurityContext);

  protected async leave(): Promise<void> {
    this.auth.me.set(null);
    await this.auth.post('logout');
    location.assign('/api/provider-logout');
  }
}
