import { createAddress } from './address.mjs';
import { createDocument, dom, ORIGIN } from './dom.mjs';
import { createStorage } from './storage.mjs';
import { createTimers } from './timers.mjs';

/** All of the browser that one page can reach. */
export function createWindow(world, page) {
  const { browser, loop, network } = world;
  const window = new dom.EventTarget();
  const address = createAddress(world, page);
  const share = ({ key, newValue }) => {
    if (newValue === null) browser.storage.delete(key);
    else browser.storage.set(key, newValue);
    browser.showStored(key, page);
  };
  return Object.assign(window, address, createTimers(loop, page), {
    window,
    origin: ORIGIN,
    addEventListener: window.addEventListener.bind(window),
    removeEventListener: window.removeEventListener.bind(window),
    fetch: (url, init) => network.fetch(page, new URL(url, ORIGIN), init),
    BroadcastChannel: browser.channels.of(page),
    navigator: { onLine: true, userAgent: '', locks: browser.locks?.of(page) },
    sessionStorage: createStorage(page.tab.storage, page),
    localStorage: createStorage(page.stored, page, share),
    document: createDocument({
      defaultView: window,
      location: address.location,
      baseURI: `${ORIGIN}/`,
      hasFocus: () => browser.hasFocus(page),
      get hidden() {
        return browser.isHidden(page);
      },
      get visibilityState() {
        return browser.isHidden(page) ? 'hidden' : 'visible';
      },
      get cookie() {
        return browser.jar.forScripts();
      },
    }),
  });
}
