// A step is a line of text: the name of one of these, and its values. README.md lists them.

/** What needs no user, as an autosave or an idle timer, happens in a tab without the focus too. */
const inBackground =
  (act) =>
  async (world, tab, ...values) => {
    const page = world.browser.pageIn(tab);
    if (page?.app) await world.loop.run(page, () => act(world.record, page, ...values));
  };

const inFront =
  (act) =>
  async (world, tab, ...values) => {
    const page = world.browser.pageIn(tab);
    if (!page) return;
    await world.browser.focus(page);
    await act(world, tab, ...values);
  };

const byHand = (act) => inFront(inBackground(act));

const STEPS = {
  save: inBackground((record, page) => {
    const call = record.noteCall('save', page, { user: page.draft?.owner ?? page.user });
    record.follow(call, page.app.save(page.draft ? '/api/draft' : '/api/comment', { id: call.id }));
  }),
  read: inBackground((record, page) => {
    const call = record.noteCall('read', page);
    record.follow(call, page.app.read(call.id));
  }),
  lock: inBackground((record, page) => {
    record.follow(record.noteCall('lock', page), page.app.lock());
  }),
  signIn: byHand((record, page, user) => {
    const call = record.noteCall('signIn', page, { user });
    record.follow(call, page.app.signIn({ id: call.id, user }));
  }),
  signOut: byHand((record, page) => {
    record.follow(record.noteCall('signOut', page), page.app.signOut());
  }),
  giveUp: byHand((record, page) => {
    if (!page.prompt) return;
    record.noteCall('giveUp', page);
    page.prompt.answer(false);
  }),
  work: byHand((_, page) => page.app.go('/work')),

  switchTo: inFront(() => undefined),
  reload: inFront(({ browser }, tab) => browser.reload(browser.pageIn(tab))),
  close: ({ browser }, tab) => browser.pageIn(tab) && browser.close(browser.pageIn(tab)),
  open: ({ browser }, tab, url) => browser.pageIn(tab) ?? browser.open(Number(tab), url),

  async signInOnServer({ browser, record, server }, user) {
    await browser.focus(undefined);
    server.sessions.signInOnPage(browser, user);
    record.noteCookie(record.noteCall('signInOnServer', undefined, { user }));
  },
  expire({ record, server }) {
    server.sessions.expire();
    record.noteCookie(record.noteCall('expire'));
  },
  expireAccess({ record, server }) {
    server.sessions.expireAccess();
    record.noteCookie(record.noteCall('expireAccess'));
  },
  expireXsrf({ browser, record, server }) {
    server.sessions.expireXsrf(browser);
    record.noteCall('expireXsrf');
  },

  next: ({ network }, ...values) => network.troubles.next(...values),
  every: ({ network }, ...values) => network.troubles.every(...values),
  mend: ({ network }) => network.troubles.mend(),
};

export async function takeStep(world, step) {
  const [name, ...values] = step.split(' ');
  if (name === 'wait') return world.loop.pass(Number(values[0]));
  if (!STEPS[name]) throw new Error(`There is no step "${step}"`);
  world.record.noteAction(step);
  await STEPS[name](world, ...values);
  await world.loop.pass(0);
}
