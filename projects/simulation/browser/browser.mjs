import { Channels } from './channels.mjs';
import { dom } from './dom.mjs';
import { Jar } from './jar.mjs';
import { Locks } from './locks.mjs';
import { Page } from './page.mjs';

/** The tabs, and what they share. */
export class Browser {
  jar = new Jar();
  storage = new Map();
  #tabs = new Map();
  /** None while the user is on a page of the server. */
  #focused;

  constructor(world) {
    this.world = world;
    this.channels = new Channels(world);
    this.locks = world.setup.locks ? new Locks(world) : undefined;
  }

  get pages() {
    return [...this.#tabs.values()].map(({ page }) => page);
  }

  pageIn(number) {
    return this.#tabs.get(Number(number))?.page;
  }

  hasFocus(page) {
    return page.tab === this.#focused;
  }

  isHidden(page) {
    return !this.hasFocus(page) && !this.world.setup.sideBySide;
  }

  /** Lets the other pages see a change of `localStorage`. */
  showStored(key, writer) {
    const { loop, setup } = this.world;
    for (const page of this.pages.filter((one) => one !== writer))
      loop.schedule(page, setup.storageMs || setup.newsMs, () => {
        const newValue = this.storage.get(key) ?? null;
        if (newValue === null) page.stored.delete(key);
        else page.stored.set(key, newValue);
        page.window.dispatchEvent(new dom.StorageEvent('storage', { key, newValue }));
      });
  }

  async open(number, url) {
    await this.focus(undefined);
    const tab = { number, storage: new Map(), entries: [{ url }], index: 0 };
    this.#tabs.set(number, (this.#focused = tab));
    this.#load(tab, 'navigate');
  }

  /** Without a page, the user leaves all tabs of the app. */
  async focus(page) {
    const former = this.#focused?.page;
    if (former === page) return;
    this.#focused = page?.tab;
    const visibility = this.world.setup.sideBySide ? [] : ['visibilitychange'];
    if (former) await this.#fire(former, 'blur', ...visibility);
    if (!page) return;
    this.world.record.returns.push({ page, at: this.world.record.now() });
    await this.#fire(page, ...visibility, 'focus');
  }

  async reload(page) {
    await this.#fire(page, 'beforeunload', 'pagehide');
    this.#unload(page);
    this.#load(page.tab, 'reload');
  }

  /** Call it in a task of the page. Unlike the user's own reload, this one costs them their draft. */
  loadByScript(page, navigationType) {
    this.world.record.say(page, 'loads a new document');
    page.loseDraft();
    page.fire('beforeunload');
    page.fire('pagehide');
    this.#unload(page);
    this.#load(page.tab, navigationType);
  }

  async close(page) {
    await this.#fire(page, 'beforeunload', 'pagehide');
    this.#unload(page);
    this.#tabs.delete(page.tab.number);
    if (this.hasFocus(page)) this.#focused = undefined;
  }

  #load(tab, navigationType) {
    const page = (tab.page = new Page(this.world, tab, navigationType));
    this.world.loop.schedule(page, 0, () => page.start());
  }

  /** A browser does not destroy the app: it only runs no more of it. */
  #unload(page) {
    page.isGone = true;
    page.goneAt = this.world.record.now();
    this.world.network.cutOff(page);
    this.locks?.releaseAll(page);
  }

  async #fire(page, ...types) {
    for (const type of types) await this.world.loop.run(page, () => page.fire(type));
  }
}
