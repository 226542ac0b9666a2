import { expect } from '@playwright/test';

export const NOTE_URL = '/app/notes/7?q=a%26b%20c&tag=%C3%A9#part-2';

/** One tab of the browser, and what a user does and sees in it. */
export class Tab {
  /** What the callers of this tab's requests were given. */
  outcomes = [];
  /** How often this tab has asked for the user. */
  questions = 0;
  #world;
  #cdp;
  #over = new WeakSet();

  /** `world` has what the tabs of one test share: `tabs`, `setup`, `userUrl` and `errors`. */
  constructor(page, cdp, world) {
    this.page = page;
    this.#cdp = cdp;
    this.#world = world;
    this.heading = page.locator('h1');
    this.prompt = page.getByRole('dialog');
    this.note = page.getByLabel('Note');
    this.session = page.locator('#session');
    this.leaving = page.locator('#leaving');
    page.on('request', (request) => request.url() === world.userUrl && this.questions++);
    for (const end of ['requestfinished', 'requestfailed'])
      page.on(end, (request) => this.#over.add(request));
    page.on('console', (message) => {
      const text = message.text();
      if (text.startsWith('outcome: ')) this.outcomes.push(text.slice('outcome: '.length));
    });
  }

  static async of(page, world) {
    const tab = new Tab(page, await page.context().newCDPSession(page), world);
    world.tabs.push(tab);
    await tab.activate();
    return tab;
  }

  /** Runs code without Playwright, which loses track of a document that Back restores. */
  async run(expression) {
    const answer = await this.#cdp.send('Runtime.evaluate', { expression }).catch(() => null);
    return answer?.result.value;
  }

  textOf(selector) {
    return this.run(`document.querySelector('${selector}')?.textContent`);
  }

  /**
   * Gives this tab the focus, and takes it from the others. Every window of a headless browser has
   * the focus until it is minimized, which sends the page a real `blur`.
   */
  async activate() {
    const open = this.#world.tabs.filter((tab) => !tab.page.isClosed());
    for (const tab of open) if (tab !== this) await tab.deactivate();
    await this.#setWindow('normal');
    await this.page.bringToFront();
    await expect.poll(() => this.run('document.hasFocus()')).toBe(true);
  }

  async deactivate() {
    // Playwright pretends that each page has the focus. Only a change of the setting ends that.
    for (const enabled of [true, false]) {
      await this.#cdp.send('Emulation.setFocusEmulationEnabled', { enabled });
    }
    await this.#setWindow('minimized');
    await expect.poll(() => this.run('document.hasFocus()')).toBe(false);
  }

  /** Goes to another program, and comes back. */
  async refocus() {
    await this.deactivate();
    await this.activate();
  }

  async #setWindow(windowState) {
    const { windowId } = await this.#cdp.send('Browser.getWindowForTarget');
    await this.#cdp.send('Browser.setWindowBounds', { windowId, bounds: { windowState } });
  }

  button(name) {
    return this.page.getByRole('button', { name, exact: true });
  }

  press(name) {
    return this.button(name).click();
  }

  link(name) {
    return this.page.getByRole('link', { name, exact: true });
  }

  shows(heading) {
    return expect(this.heading).toHaveText(heading);
  }

  is(status) {
    return expect(this.session).toHaveText(status);
  }

  got(...outcomes) {
    return expect.poll(() => this.outcomes).toEqual(outcomes);
  }

  /** Fills in whichever login is showing: the app's, the server's or the provider's. */
  async logIn(user, password = `${user}-password`) {
    const [field, account] = [this.page.getByLabel('Username'), this.button(user)];
    await expect(field.or(account)).toBeVisible();
    if (await account.isVisible()) return account.click();
    await field.fill(user);
    await this.page.getByLabel('Password').fill(password);
    await this.press('Sign in');
  }

  /** Signs in at the server's login page. The app does not start, and so sends no news. */
  async logInWithoutApp(user) {
    await this.page.route('**/*.js', (route) => route.abort());
    await this.page.goto(`${this.#world.setup.loginPage}?next=/app/`);
    await this.logIn(user);
    await expect(this.page).toHaveURL(/\/app\/?$/);
  }

  /** Opens the note as a guest, and signs in. */
  async openAs(user) {
    await this.page.goto(NOTE_URL);
    await this.logIn(user);
    await this.shows('note');
    await this.is(`signedIn ${user}`);
  }

  async openLoginFromPrompt() {
    const opening = this.page.context().waitForEvent('page');
    await this.link('Open the sign-in page').click();
    return Tab.of(await opening, this.#world);
  }

  /** Signs in from the prompt: with its form, or in the tab that its link opens. */
  async answerPrompt(user) {
    await expect(this.prompt).toBeVisible();
    if (!this.#world.setup.loginPage) return this.logIn(user);
    const login = await this.openLoginFromPrompt();
    await login.logIn(user);
    await expect(login.session).toHaveText(/signedIn|unreachable/);
    await login.page.close();
    await this.activate();
  }

  /** Does something, and waits until the server has answered the question that it leads to. */
  async asksAfter(action) {
    const answer = this.page.waitForResponse(this.#world.userUrl);
    await action();
    await this.outlasts((await answer).request());
    await this.settle();
  }

  /** Waits until a request is over. Chromium may report a `fetch` as aborted that was read in full. */
  outlasts(request) {
    return expect.poll(() => this.#over.has(request)).toBe(true);
  }

  /** Waits for a round trip to the server, so that what the page has already begun is seen. */
  settle() {
    return this.page.evaluate(() => fetch('/app/index.html', { cache: 'no-store' }).then(() => {}));
  }
}
