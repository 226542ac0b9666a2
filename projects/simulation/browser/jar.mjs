/** The cookies that all tabs share. */
export class Jar {
  #cookies = new Map();

  /** Takes those of an answer: `{ name, value, isHttpOnly }`, where no value clears the cookie. */
  take(cookies = []) {
    for (const cookie of cookies) {
      if (cookie.value) this.#cookies.set(cookie.name, cookie);
      else this.#cookies.delete(cookie.name);
    }
  }

  forRequest() {
    return Object.fromEntries([...this.#cookies].map(([name, { value }]) => [name, value]));
  }

  forScripts() {
    return [...this.#cookies.values()]
      .filter(({ isHttpOnly }) => !isHttpOnly)
      .map(({ name, value }) => `${name}=${value}`)
      .join('; ');
  }
}
