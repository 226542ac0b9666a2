import assert from 'node:assert/strict';
import { isDeepStrictEqual } from 'node:util';
import { By, until } from 'selenium-webdriver';

const PATIENCE_MS = 15_000;
const POLL_MS = 50;

/** Someone who uses the session app, in the browser's current tab. */
export class Visitor {
  constructor(browser, origin) {
    this.browser = browser;
    this.origin = origin;
  }

  open(path) {
    return this.browser.get(`${this.origin}/app${path}`);
  }

  /** Goes to an empty new tab, and gives a function that returns. */
  async leaveTab() {
    const former = await this.browser.getWindowHandle();
    await this.browser.switchTo().newWindow('tab');
    return () => this.browser.switchTo().window(former);
  }

  async openInNewTab(path) {
    await this.leaveTab();
    await this.open(path);
  }

  async click(name) {
    await (await this.#find(`//button[normalize-space()="${name}"]`)).click();
  }

  async type(label, text) {
    await (await this.#find(`//label[normalize-space()="${label}"]/input`)).sendKeys(text);
  }

  async signIn(name) {
    await this.type('Username', name);
    await this.type('Password', `${name}-password`);
    await this.click('Sign in');
  }

  /** Waits until the tab shows these parts of what `readView()` gives. */
  sees(expected) {
    return this.#waitFor(readView, expected);
  }

  /**
   * A switch to a tab has it ask the server, which would hide a lost message between tabs. So this
   * has the current tab keep its view in `localStorage`, for `seesInWatchedTab()`.
   */
  watchTab() {
    return this.browser.executeScript(`
      const note = () => (localStorage.view = JSON.stringify((${readView})()));
      const changes = { subtree: true, childList: true, characterData: true };
      new MutationObserver(note).observe(document, changes);
      note();`);
  }

  seesInWatchedTab(expected) {
    return this.#waitFor('return JSON.parse(localStorage.view ?? "{}")', expected);
  }

  /** Waits until some tab has asked for a Web Lock that another holds. */
  seesTabWaitForLock() {
    const script =
      'return navigator.locks.query().then((all) => ({ waits: !!all.pending.length }))';
    return this.#waitFor(script, { waits: true });
  }

  async #waitFor(script, expected) {
    let actual;
    const isThere = async () => {
      const view = await this.browser.executeScript(script);
      actual = Object.fromEntries(Object.keys(expected).map((key) => [key, view[key]]));
      return isDeepStrictEqual(actual, expected);
    };
    // After a timeout, the assertion says what differs.
    await this.browser.wait(isThere, PATIENCE_MS, undefined, POLL_MS).catch((error) => {
      if (error.name !== 'TimeoutError') throw error;
    });
    assert.deepEqual(actual, expected);
  }

  #find(xpath) {
    return this.browser.wait(until.elementLocated(By.xpath(xpath)), PATIENCE_MS, xpath, POLL_MS);
  }
}

/** Runs in the page. */
function readView() {
  const { document, location } = globalThis;
  const text = (selector) => document.querySelector(selector)?.textContent.trim() ?? null;
  return {
    url: location.href.slice(`${location.origin}/app`.length),
    heading: text('h1'),
    session: text('#session'),
    prompt: text('dialog:modal p'),
    draft: document.querySelector('app-note-page input')?.value ?? null,
    outcome: text('#outcome'),
    leaving: text('#leaving'),
  };
}
