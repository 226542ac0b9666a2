import { startApp } from '../app/load.mjs';
import { dom } from './dom.mjs';
import { createWindow } from './window.mjs';

/** One document with its app, from its load until its tab is reloaded or closed. */
export class Page {
  isGone = false;
  /** Set once the app has started. */
  app;
  /** What is on the screen. `user` is a name, 'guest', 'unknown' or 'unreachable'. */
  user = 'unknown';
  draft;
  prompt;
  #shown;

  constructor(world, tab, navigationType) {
    const { record } = world;
    Object.assign(this, { world, tab, navigationType, loadedAt: record.now() });
    this.id = record.pages.push(this);
    this.name = `tab ${tab.number}`;
    /** What it sees of `localStorage`. */
    this.stored = world.setup.storageMs ? new Map(world.browser.storage) : world.browser.storage;
    this.window = createWindow(world, this);
  }

  get path() {
    return this.window.location.pathname;
  }

  /** In words, such as 'alice at /work, draft of alice, prompt'. */
  get shows() {
    const { user, path, draft, prompt } = this;
    const parts = [`${user} at ${path}`, draft && `draft of ${draft.owner}`, prompt && 'prompt'];
    return parts.filter(Boolean).join(', ');
  }

  start() {
    const { record, setup } = this.world;
    const screen = {
      showDraft: (owner) => {
        const draft = (this.draft = { page: this, owner, at: record.now() });
        record.drafts.push(draft);
        return () => this.loseDraft(draft);
      },
      showPrompt: (prompt) => {
        this.prompt = prompt;
        return () => this.prompt === prompt && (this.prompt = undefined);
      },
      showError: (error) => record.noteError(this, error),
    };
    startApp(setup, screen).then((app) => (this.app = app), screen.showError);
  }

  loseDraft(draft = this.draft) {
    if (!draft || this.isGone) return;
    draft.lostAt = this.world.record.now();
    if (this.draft === draft) this.draft = undefined;
  }

  /** Call it after each of its tasks. */
  look() {
    if (this.isGone || !this.app) return;
    this.user = this.app.who();
    if (this.shows !== this.#shown) this.world.record.say(this, `shows ${this.shows}`);
    this.#shown = this.shows;
  }

  fire(type) {
    if (type === 'visibilitychange') this.window.document.dispatchEvent(new dom.Event(type));
    this.window.dispatchEvent(new dom.Event(type));
  }
}
