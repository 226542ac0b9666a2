const NodeDate = Date;
const START = Date.UTC(2030, 0, 1);

/** The members of a page's window that tell the time, or wait for it. */
export function createTimers(loop, page) {
  const tasks = new Map();
  let lastId = 0;
  const start =
    (repeats) =>
    (callback, ms, ...values) => {
      const id = ++lastId;
      const plan = () => tasks.set(id, loop.schedule(page, Math.max(0, Math.ceil(ms) || 0), run));
      const run = () => {
        if (repeats) plan();
        else tasks.delete(id);
        callback(...values);
      };
      plan();
      return id;
    };
  const clear = (id) => {
    loop.cancel(tasks.get(id));
    tasks.delete(id);
  };
  const loadedAt = loop.now;
  return {
    setTimeout: start(false),
    setInterval: start(true),
    clearTimeout: clear,
    clearInterval: clear,
    Date: class extends NodeDate {
      static now = () => START + loop.now;
      constructor(...values) {
        super(...(values.length ? values : [START + loop.now]));
      }
    },
    performance: {
      timeOrigin: START + loadedAt,
      now: () => loop.now - loadedAt,
      getEntriesByType: (type) => (type === 'navigation' ? [{ type: page.navigationType }] : []),
    },
  };
}
