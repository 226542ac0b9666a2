// While a page's task runs, the browser's globals are that page's. Otherwise they are Node's.
import { dom } from './dom.mjs';

const OF_THE_PAGE = `window document location history navigator performance Date fetch
  localStorage sessionStorage BroadcastChannel addEventListener removeEventListener
  setTimeout clearTimeout setInterval clearInterval`;
const OF_THE_DOM = `AbortController AbortSignal Node Element HTMLElement HTMLDialogElement
  MutationObserver getComputedStyle`;

let current;

export function enter(page) {
  current = page;
}

function define(names, source) {
  for (const name of names.split(/\s+/)) {
    const nodes = globalThis[name];
    const get = () => (current ? source()[name] : nodes);
    Object.defineProperty(globalThis, name, { get, configurable: true });
  }
}

define(OF_THE_PAGE, () => current.window);
define(OF_THE_DOM, () => dom);

dom.AbortSignal.timeout = (ms) => {
  const controller = new dom.AbortController();
  setTimeout(() => controller.abort(new DOMException('Timed out', 'TimeoutError')), ms);
  return controller.signal;
};
