import { Browser } from '../browser/browser.mjs';
import { EventLoop } from '../browser/event-loop.mjs';
import { Network } from '../server/network.mjs';
import { Server } from '../server/server.mjs';
import { Record } from './record.mjs';

/** What a story gets where it says nothing. README.md explains each. */
export const DEFAULTS = {
  user: 'alice',
  tabs: ['/work'],
  prompt: true,
  signOut: 'url',
  timeoutMs: 10_000,
  locks: true,
  sideBySide: false,
  newsMs: 1,
  legsMs: [10],
  sessions: 'server',
  renews: false,
  xsrf: false,
  tokens: false,
  storageMs: 0,
};

/** One browser and one server. */
export class World {
  constructor(setup) {
    this.setup = { ...DEFAULTS, ...setup };
    this.record = new Record(this);
    this.loop = new EventLoop((page) => {
      page?.look();
      if (this.setup.tokens) this.record.noteCookie({ page });
      if (!page?.isGone) this.record.stopIfRunaway();
    });
    this.server = new Server(this.setup);
    this.network = new Network(this);
    this.browser = new Browser(this);
  }

  /** Angular's platform keeps each app until that is destroyed. */
  async destroy() {
    for (const page of this.record.pages) {
      page.isGone = true;
      await this.loop.run(page, () => page.app?.destroy());
    }
  }
}
