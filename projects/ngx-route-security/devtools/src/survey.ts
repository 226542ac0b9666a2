import { EnvironmentInjector } from '@angular/core';
import { Routes } from '@angular/router';
import {
  Identity,
  MadeUpUser,
  RouteSecurityManager,
  ɵAPP_ROUTER,
  ɵasRule,
  ɵLookAs,
} from 'ngx-route-security';
import {
  Findings,
  ListedRoute,
  listRoutes,
  Opened,
  runAudit,
  Samples,
} from 'ngx-route-security/internal';

export type Users = Readonly<Record<string, Identity | null>>;

/** How many routes are asked about at once, for rules that call a server. */
const WIDTH = 4;
/** How long the work may keep the browser from everything else. */
const SLICE_MS = 12;

/** Audits the running app's routes, with injectors and lazy children of its own. */
export class Survey {
  readonly #created: EnvironmentInjector[] = [];
  readonly #routes: Routes;
  readonly #isOver = new AbortController();
  #sliceEndsAt = 0;

  readonly security: RouteSecurityManager;
  readonly listed: Promise<ListedRoute[]>;

  constructor(
    private readonly app: EnvironmentInjector,
    private readonly guestRights?: MadeUpUser['rights'],
  ) {
    this.security = app.get(RouteSecurityManager);
    this.#routes = app.get(ɵAPP_ROUTER).config;
    this.listed = listRoutes(this.#routes, app, {
      created: this.#created,
      attempt: (open) => this.#attempt(open),
    });
  }

  /**
   * Once `signal` has aborted, or the survey is destroyed, it never settles.
   *
   * @param areMadeUp `false` for the app's own user, whose rights the app's loaders know.
   */
  async audit(
    users: Users,
    areMadeUp: boolean,
    samples: Samples,
    signal: AbortSignal,
    onProgress?: (share: number) => void,
  ): Promise<Findings> {
    const listed = await this.listed;
    const stop = AbortSignal.any([signal, this.#isOver.signal]);
    const actors = new Map(
      Object.entries(users).map(([name, user]) => [name, this.#actorFor(name, user, areMadeUp)]),
    );
    const end = () => actors.forEach((actor) => actor.destroy());
    stop.addEventListener('abort', end);
    let done = 0;
    const afterRoute = () => {
      done++;
      return this.#giveWay(stop, () => onProgress?.(done / listed.length));
    };
    await this.#giveWay(stop);
    const findings = await runAudit(
      { security: this.security, actors, width: WIDTH },
      this.#routes,
      listed,
      samples,
      afterRoute,
    );
    stop.removeEventListener('abort', end);
    end();
    await this.#giveWay(stop);
    return findings;
  }

  destroy(): void {
    this.#isOver.abort();
    this.#destroyCreated();
  }

  #destroyCreated(): void {
    for (const injector of this.#created.splice(0).reverse()) injector.destroy();
  }

  #actorFor(name: string, user: Identity | null, isMadeUp: boolean): ɵLookAs {
    try {
      return new ɵLookAs(this.app, user ?? null, isMadeUp, this.guestRights);
    } catch (cause) {
      // The message has to say which of the given users it is.
      throw new Error(`The user "${name}" cannot be used: ${(cause as Error).message}`, { cause });
    }
  }

  async #attempt(open: () => Promise<Opened>): Promise<Opened | string> {
    await this.#giveWay(this.#isOver.signal);
    const { timeoutMs } = this.security.getConfiguration();
    let timer;
    const late = new Promise<string>(
      (resolve) => (timer = setTimeout(resolve, timeoutMs, `no answer within ${timeoutMs} ms`)),
    );
    const opened = ɵasRule(this.app, open).catch((error) =>
      String((error as Partial<Error> | null)?.message ?? error),
    );
    // A lazy module may arrive after the panel has closed.
    void opened.then(() => this.#isOver.signal.aborted && this.#destroyCreated());
    const result = await Promise.race([opened, late]);
    clearTimeout(timer);
    return result;
  }

  async #giveWay(stop: AbortSignal, beforePause?: () => void): Promise<void> {
    if (performance.now() > this.#sliceEndsAt) {
      beforePause?.();
      await new Promise((resolve) => setTimeout(resolve));
      this.#sliceEndsAt = performance.now() + SLICE_MS;
    }
    if (stop.aborted) await new Promise(() => undefined);
  }
}
