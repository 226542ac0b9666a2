import { dom, ORIGIN } from './dom.mjs';

/** A page's `location` and `history`. The entries belong to the tab, and outlive a reload. */
export function createAddress({ loop, browser }, page) {
  const { tab } = page;
  const location = new URL(tab.entries[tab.index].url, ORIGIN);
  const write = (state, _title, url = location.href) => {
    if (page.isGone) return;
    location.href = new URL(url, location).href;
    tab.entries[tab.index] = { state: structuredClone(state), url: location.href };
  };
  const load = (type, url) => {
    write(history.state, '', url);
    loop.schedule(page, 0, () => browser.loadByScript(page, type));
  };
  const history = {
    get state() {
      return tab.entries[tab.index].state ?? null;
    },
    replaceState: write,
    pushState(...values) {
      if (page.isGone) return;
      tab.entries.length = ++tab.index;
      write(...values);
    },
    go: (steps) =>
      loop.schedule(page, 0, () => {
        const entry = tab.entries[tab.index + steps];
        if (!entry) return;
        tab.index += steps;
        location.href = new URL(entry.url, ORIGIN).href;
        page.window.dispatchEvent(new dom.PopStateEvent('popstate', entry));
      }),
    back: () => history.go(-1),
  };
  Object.assign(location, {
    reload: () => load('reload'),
    assign: (url) => load('navigate', url),
    replace: (url) => load('navigate', url),
  });
  return { location, history };
}
