/** An app, its server and a mock clock, with what a sign-in has to look like from outside. */
import { HttpBackend, HttpClient, provideHttpClient, withInterceptors } from '@angular/common/http';
import { inject } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { NavigationEnd } from '@angular/router';
import fc from 'fast-check';
import {
  Identity,
  Reauthentication,
  withExternalLogin,
  withGate,
  withReauthentication,
  withReevaluation,
} from 'ngx-route-security';
import { routeSecurityInterceptor } from 'ngx-route-security/http';
import { catchError, of } from 'rxjs';
import { ADMINS, guarded, lazy, page, startApp } from './app';
import { CookieServer, Exchange } from './cookie-server';
import { watchEventOrder } from './event-order';
import { ensure } from './property-settings';
import { AUTH, SOURCES } from './sign-in-sources';
import { nextTask } from './tasks';

export const USERS: Record<string, Identity> = {
  ada: { id: 'ada', roles: ['ADMIN'], claims: { terms: true } },
  bo: { id: 'bo', roles: [], claims: { terms: true } },
  cy: { id: 'cy', roles: [], claims: { terms: false } },
};

export interface SetUp {
  readonly source: string;
  readonly isExternal: boolean;
  readonly prompts: boolean;
}

const TIMEOUT_MS = 10_000;

const data = () =>
  inject(HttpClient)
    .get('/api/data')
    .pipe(catchError(() => of(null)));
const routes = () => [
  guarded('login', { guestOnly: true }),
  ...['home', 'denied'].map((path) => page(path)),
  ...['work', 'terms'].map((path) => guarded(path, { signedIn: true })),
  guarded('slow', { signedIn: true }, { resolve: { data } }),
  {
    ...guarded('admin', ADMINS),
    component: undefined,
    loadChildren: lazy([page('', { title: 'admin' })]),
  },
];

export class World {
  readonly server = new CookieServer();
  readonly app: ReturnType<typeof startApp>;
  /** What goes wrong with the next request. */
  fault?: 503 | 'lost';
  /** Set while a prompt is open. */
  answerPrompt?: (answer: boolean) => void;
  /** The URLs that are one user's own, with that user. */
  readonly owners = new Map<string, string>();
  /** Of all that has reached the app, the newest word on who the user is. */
  private confirmed: { id?: string; time: number } = { time: 0 };
  private time = 0;
  private latestUserId?: string;
  private hasPrompted = false;
  /** The latest confirmed user when each request was first sent. */
  private readonly makers = new WeakMap<object, string | undefined>();
  private readonly faults: string[] = [];
  private readonly orderFault: () => string | undefined;

  constructor(
    readonly setUp: SetUp,
    readonly scheduler: fc.Scheduler,
  ) {
    const { create, features } = SOURCES[setUp.source];
    const interceptor = routeSecurityInterceptor({
      appliesTo: () => true,
      signOut: () => {
        // A prompt that fails signs out, whatever the server has said meanwhile.
        if (this.hasPrompted) this.confirm(null);
        inject(AUTH).signOut();
      },
    });
    this.server.onRequest = (exchange) => this.schedule(exchange);
    this.app = startApp(routes(), {
      bare: true,
      config: { homeLocation: '/home', timeoutMs: TIMEOUT_MS },
      features: [
        ...features(),
        withReevaluation(),
        ...(setUp.prompts
          ? [withReauthentication({ prompt: ({ signal }) => this.prompt(signal) })]
          : []),
        withGate({ isPassed: (user) => user.getAttribute('terms') === true, location: '/terms' }),
        ...(setUp.isExternal ? [withExternalLogin(() => undefined)] : []),
      ],
      providers: [
        { provide: AUTH, useFactory: () => create() },
        provideHttpClient(withInterceptors([interceptor])),
        { provide: HttpBackend, useValue: this.server },
      ],
    });
    void this.app.router.navigateByUrl('/home', { replaceUrl: true });
    this.app.router.events.subscribe(
      (event) => event instanceof NavigationEnd && this.arrive(event.url),
    );
    this.orderFault = watchEventOrder(this.app.router, true);
  }

  get auth() {
    return TestBed.inject(AUTH);
  }

  get user() {
    return this.app.security.getSecurityContext().getPrincipal();
  }

  open(url: string): void {
    void this.app.router.navigateByUrl(url);
  }

  confirm(user: Identity | null, time = ++this.time): void {
    if (time <= this.confirmed.time) return;
    this.confirmed = { id: user?.id, time };
    this.latestUserId = user?.id ?? this.latestUserId;
  }

  /** Lets all happen that needs no answer from the server. */
  async flush(ms = 0): Promise<void> {
    for (let round = 0; round < 3; round++) {
      TestBed.tick();
      await nextTask();
      jasmine.clock().tick(ms);
    }
    this.hasPrompted &&= TestBed.inject(Reauthentication).isPending();
  }

  /** Delivers every answer that is going to come, and lets every time limit run out. */
  async becomeQuiet(): Promise<void> {
    do {
      while (this.scheduler.count()) {
        await this.scheduler.waitNext(1);
        await this.flush();
      }
      this.answerPrompt?.(false);
      await this.flush(TIMEOUT_MS);
      await this.flush();
    } while (this.scheduler.count() || this.hasPrompted);
  }

  check(): void {
    const { app, user, confirmed } = this;
    const shown = app.shown();
    ensure(
      user?.id === confirmed.id,
      `the user is ${user?.id}, but the server confirmed ${confirmed.id}`,
    );
    ensure(!this.faults.length, this.faults.join());
    const unexpected = app.errors.filter(({ code }) => !['RS005', 'RS006', 'RS008'].includes(code));
    ensure(!unexpected.length, `${unexpected}`);
    // A resolver whose request is lost holds its navigation for good, as it does without the library.
    if (app.router.currentNavigation()) {
      return ensure(this.server.open('/api/data').length, 'a navigation hangs');
    }
    const hasTerms = user?.claims?.['terms'];
    const rights = { work: hasTerms, slow: hasTerms, terms: user, admin: user?.id === 'ada' };
    // While the user is not known, the open page waits for them.
    const isKnown = app.security.getSecurityContext().isReady();
    ensure(!isKnown || !(shown in rights) || rights[shown], `${shown} is open for ${user?.id}`);
    ensure(shown || (this.setUp.isExternal && !user), 'the screen is blank');
    const order = this.orderFault();
    ensure(!order, `${order}`);
  }

  private prompt(signal: AbortSignal): Promise<boolean> {
    this.hasPrompted = true;
    return new Promise<boolean>((resolve) => {
      this.answerPrompt = (answer) => {
        this.answerPrompt = undefined;
        resolve(answer);
      };
      signal.addEventListener('abort', () => (this.answerPrompt = undefined));
    });
  }

  private arrive(url: string): void {
    const [owner, id] = [this.owners.get(url), this.user?.id];
    if (owner && id && owner !== id) this.faults.push(`${id} got ${url}`);
  }

  private schedule(exchange: Exchange): void {
    const { fault } = this;
    const time = ++this.time;
    this.fault = undefined;
    // A request is repeated as the same object, as is the resource's own when it reloads.
    const { request } = exchange;
    const isRepeat = request.url !== '/api/me' && this.makers.has(request);
    const maker = this.makers.get(request);
    if (!isRepeat) this.makers.set(request, this.latestUserId);
    if (isRepeat && maker && maker !== this.latestUserId)
      this.faults.push(`${maker}'s request went out for ${this.latestUserId}`);
    // These 401s are only their callers' answers.
    const isHeard = !isRepeat && !this.hasPrompted;
    if (fault === 'lost') return;
    void this.scheduler.schedule(Promise.resolve(), exchange.request.url).then(() => {
      const isNews = exchange.request.url === '/api/me' || (exchange.status === 401 && isHeard);
      if (exchange.isOpen && isNews && !fault) this.confirm(exchange.user, time);
      exchange.answer(fault);
    });
  }
}
