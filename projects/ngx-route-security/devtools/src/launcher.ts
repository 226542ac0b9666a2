import { DestroyRef, EnvironmentInjector, inject, NgZone } from '@angular/core';
import { NavigationEnd } from '@angular/router';
import { ɵAPP_ROUTER, ɵLookIn } from 'ngx-route-security';
import { auditTime, filter, merge, Subscription, tap } from 'rxjs';
import { dock } from './dock';
import { button, element } from './dom';
import { describeNow, LoggedDecision } from './happenings';
import { SecurityDevtoolsOptions } from './options';
import { Panel } from './panel';
import { STYLES } from './styles';

const KEPT_DECISIONS = 20;

/** The button in the corner. Until it is pressed, this only keeps the latest decisions. */
export class Launcher {
  readonly #injector = inject(EnvironmentInjector);
  readonly #zone = inject(NgZone);
  readonly #lookIn = new ɵLookIn();
  #decisions: LoggedDecision[] = [];
  #host?: HTMLElement;
  #open?: Subscription;

  constructor(private readonly options: SecurityDevtoolsOptions) {
    this.#lookIn.decisions.subscribe((event) => {
      this.#decisions = [{ ...event, time: new Date() }, ...this.#decisions].slice(
        0,
        KEPT_DECISIONS,
      );
    });
    inject(DestroyRef).onDestroy(() => {
      this.#open?.unsubscribe();
      this.#host?.remove();
    });
  }

  /** Outside the zone, so that nothing in the panel has the app checked for changes. */
  show(): void {
    this.#zone.runOutsideAngular(() => {
      if (this.#host) return;
      this.#host = document.body.appendChild(document.createElement('route-security-devtools'));
      const shadow = this.#host.attachShadow({ mode: 'open' });
      // Not a style element, which a Content Security Policy may forbid.
      const sheet = new CSSStyleSheet();
      sheet.replaceSync(STYLES);
      shadow.adoptedStyleSheets = [sheet];
      const opener = button('Route security', () => this.#openPanel(shadow, opener), {
        class: 'opener',
      });
      shadow.append(element('section', { 'aria-label': 'Development tools' }, opener));
    });
  }

  #openPanel(shadow: ShadowRoot, opener: HTMLElement): void {
    const open = (this.#open = new Subscription());
    const panel = new Panel(this.#injector, this.options, () => {
      open.unsubscribe();
      opener.hidden = false;
      opener.focus();
    });
    const { events } = this.#injector.get(ɵAPP_ROUTER);
    let revision = this.#lookIn.revision();
    /** Whether a rule may answer otherwise by now, as a gate does once its page is left. */
    let mayBeStale = false;
    const refresh = () => {
      const glance = this.#lookIn.glance();
      panel.showNow(describeNow(glance, this.#decisions));
      panel.follow(glance.user);
      if (revision !== this.#lookIn.revision()) panel.askAgain('everyone');
      else if (mayBeStale) panel.askAgain('the present user');
      [revision, mayBeStale] = [this.#lookIn.revision(), false];
    };
    const causes = merge(
      this.#lookIn.changes(),
      events.pipe(filter((event) => event instanceof NavigationEnd)),
    ).pipe(tap(() => (mayBeStale = true)));
    const news = merge(causes, this.#lookIn.decisions, events);
    open.add(news.pipe(auditTime(0)).subscribe(() => this.#zone.runOutsideAngular(refresh)));
    open.add(() => panel.destroy());
    refresh();
    const docked = shadow.appendChild(dock(panel.root));
    open.add(() => docked.remove());
    opener.hidden = true;
    panel.root.focus();
  }
}
