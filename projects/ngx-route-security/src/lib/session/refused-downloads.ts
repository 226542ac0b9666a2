import { Location } from '@angular/common';
import { DOCUMENT, EnvironmentInjector, inject } from '@angular/core';
import { EventType } from '@angular/router';
import { APP_ROUTER } from '../base/app-router';
import { injectReporter } from '../base/environment';
import { FAILED_DOWNLOADS } from '../base/failed-downloads';
import { layersOf } from '../base/network-failure';
import { DenialRedirects } from '../denial/denial-redirects';
import { currentNavigation } from '../denial/security-navigation';
import { SIGN_IN } from '../identity/current-sign-in';
import { Finding } from './model/findings';
import { SessionRequests } from './session-requests';
import { SessionRunner } from './session-runner';
import { SessionAnswer } from './session-server';

/** What Chromium, Firefox, Safari and webpack say of a script that could not be had. */
const FAILED_IMPORT = /dynamically imported module|importing a module script|loading chunk/i;

/**
 * A proxy in front of the app refuses its lazy chunks too, once the session has ended. Chromium never
 * asks for a failed module again, so after the sign-in only a load of the document brings it.
 * The same goes for a chunk that was asked for while the network was down.
 */
export class RefusedDownloads {
  readonly #injector = inject(EnvironmentInjector);
  readonly #router = inject(APP_ROUTER);
  readonly #requests = inject(SessionRequests);
  readonly #report = injectReporter();
  /** What the server has said so far. If all was well, a failure is a missing file, which a load would not mend. */
  readonly #answers = new Set<SessionAnswer['kind']>();
  #latestId = 0;

  constructor(private readonly runner: SessionRunner) {
    runner.server.answers.subscribe((answer) => {
      this.#answers.add(answer.kind);
    });
    inject(FAILED_DOWNLOADS).subscribe(() => this.#requests.watch('a failed download').doubt());
    this.#router.events.subscribe((event) => {
      if (event.type === EventType.NavigationEnd) this.#latestId = event.id;
      if (event.type !== EventType.NavigationError) return;
      if (!layersOf(event.error).some(({ message }) => FAILED_IMPORT.test(String(message)))) return;
      this.#follow((this.#latestId = event.id), event.url).catch(this.#report);
    });
  }

  #wouldLoadMend(finding: Finding): boolean {
    const wasUnreachable = this.#answers.has('unreachable');
    if (finding === 'guest') return wasUnreachable && !this.#injector.get(SIGN_IN).peek().outage;
    return (
      (finding === 'alive' || finding === 'mended') &&
      (wasUnreachable || this.#answers.has('nobody'))
    );
  }

  async #follow(id: number, url: string): Promise<void> {
    const injector = this.#injector;
    const { page, line } = this.runner;
    page.wantedUrl = url;
    const finding = await this.#requests.watch('a failed download').explain();
    if (page.wantedUrl === url) page.wantedUrl = undefined;
    if (!this.#wouldLoadMend(finding)) return;

    await line.whenEmpty();
    if (injector.destroyed || id !== this.#latestId || currentNavigation(this.#router)) return;
    // To empty outlets, so that the page's `canDeactivate` is asked.
    if (!(await injector.get(DenialRedirects).blank(false))) return;
    // Not `assign()`, which loads nothing for a hash URL.
    const location = injector.get(Location);
    if (!location.isCurrentPathEqualTo(url)) location.go(url);
    injector.get(DOCUMENT).location.reload();
  }
}
