import { JSDOM } from 'jsdom';

export const ORIGIN = 'https://app.test';

/** One for all pages, since a window of jsdom takes longer to make than a story takes to run. */
export const dom = new JSDOM('', { url: ORIGIN }).window;
// Or it would finish loading in the middle of a page's task, with that page's globals.
await new Promise((resolve) => dom.addEventListener('load', resolve));

Object.assign(dom.HTMLDialogElement.prototype, {
  showModal() {
    this.open = true;
  },
  close() {
    this.open = false;
  },
});

/** A document of its own, but for these members. jsdom lets nobody redefine `location`. */
export function createDocument(members) {
  const document = dom.document.implementation.createHTMLDocument();
  document.body.append(document.createElement('app-root'));
  const get = (_, key) => {
    const value = key in members ? members[key] : document[key];
    return typeof value === 'function' ? value.bind(document) : value;
  };
  return new Proxy({}, { get });
}
