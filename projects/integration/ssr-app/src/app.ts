import { isPlatformServer } from '@angular/common';
import { provideHttpClient, withFetch, withInterceptors } from '@angular/common/http';
import {
  ApplicationConfig,
  ChangeDetectionStrategy,
  Component,
  inject,
  Injectable,
  PLATFORM_ID,
  provideAppInitializer,
  REQUEST,
} from '@angular/core';
import { provideClientHydration } from '@angular/platform-browser';
import { ActivatedRoute, provideRouter, RouterOutlet } from '@angular/router';
import {
  AccessRules,
  accessRules,
  IdentityState,
  IfCanAccess,
  provideRouteSecurity,
  RouteSecurityContext,
  RouteSecurityManager,
  withIdentity,
  withReevaluation,
} from 'ngx-route-security';
import { routeSecurityInterceptor } from 'ngx-route-security/http';
import { BehaviorSubject } from 'rxjs';
import { Auth } from './auth';

const pause = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

const cookies = () =>
  isPlatformServer(inject(PLATFORM_ID))
    ? (inject(REQUEST)?.headers.get('cookie') ?? '')
    : document.cookie;

/** The user is in a cookie. The server reads it only when another cookie says that it may. */
@Injectable({ providedIn: 'root' })
class Session {
  readonly identity = new BehaviorSubject<IdentityState>(undefined);

  async lookUp(cookies: string): Promise<void> {
    await pause(20 + Math.random() * 30);
    const id = /user=([\w-]+)/.exec(cookies)?.[1];
    this.identity.next(id ? { id, roles: id.startsWith('admin') ? ['ADMIN'] : [] } : null);
  }
}

@Component({
  selector: 'app-page',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <h1>{{ name }} for {{ user.getPrincipal()?.id ?? 'nobody' }}</h1>
    <button type="button" (click)="signIn()">Sign in</button>
  `,
})
class Page {
  private readonly session = inject(Session);
  private readonly security = inject(RouteSecurityManager);
  protected readonly user = inject(RouteSecurityContext);
  protected readonly name = inject(ActivatedRoute).routeConfig?.path;

  constructor() {
    if (!isPlatformServer(inject(PLATFORM_ID))) console.info(`created ${this.name}`);
  }

  protected async signIn(): Promise<void> {
    await this.session.lookUp('user=admin');
    await this.security.resumeNavigation();
  }
}

@Component({
  selector: 'app-root',
  imports: [IfCanAccess, RouterOutlet],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<nav>Shell <b *ifCanAccess="'/admin'">Admin link</b></nav>
    <router-outlet />`,
})
export class App {}

const page = (path: string, rules: AccessRules) => ({
  path,
  component: Page,
  data: accessRules(rules),
});

export const appConfig: ApplicationConfig = {
  providers: [
    provideClientHydration(),
    provideHttpClient(
      withFetch(),
      withInterceptors([
        routeSecurityInterceptor({
          appliesTo: ({ url }) => url.startsWith('/api/'),
          signOut: () => inject(Auth).me.set(undefined),
        }),
      ]),
    ),
    provideRouter([
      page('open', { anonymousAccess: true }),
      page('login', { anonymousAccess: true }),
      page('denied', { anonymousAccess: true }),
      page('admin', {
        rolesAllowed: ['ADMIN'],
        allowIf: () => pause(Math.random() * 20).then(() => true),
      }),
      {
        path: 'lazy',
        loadChildren: () => pause(300).then(() => [page('admin', { rolesAllowed: ['ADMIN'] })]),
      },
      page('prerendered', { rolesAllowed: ['ADMIN'] }),
    ]),
    // With a timeout this long, a server that waited for the identity would fail the tests.
    provideRouteSecurity(
      { denyLocation: '/denied', timeoutMs: 600_000 },
      withIdentity(() =>
        cookies().includes('resource') ? inject(Auth).me : inject(Session).identity,
      ),
      withReevaluation(),
    ),
    provideAppInitializer(() => {
      const session = inject(Session);
      if (!isPlatformServer(inject(PLATFORM_ID))) return void session.lookUp(document.cookie);
      return cookies().includes('server-knows') ? session.lookUp(cookies()) : undefined;
    }),
  ],
};
