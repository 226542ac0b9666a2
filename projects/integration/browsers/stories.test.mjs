// The stories that rest on what browsers do differently: history, dialogs, focus, BroadcastChannel
// and Web Locks. All else is tested in Chromium.
import assert from 'node:assert/strict';
import { after, afterEach, before, beforeEach, describe, it } from 'node:test';
import { BROWSERS, startBrowser } from './browsers.mjs';
import { startServer } from './server.mjs';
import { Visitor } from './visitor.mjs';

for (const kind of BROWSERS) {
  describe(kind.name, { timeout: 180_000 }, () => {
    let browser, firstTab, server, visitor;

    before(async () => {
      browser = await startBrowser(kind);
      firstTab = await browser.getWindowHandle();
    });
    after(() => browser?.quit());

    // A new origin has empty storage, and its server knows no earlier cookie.
    beforeEach(async () => {
      server = await startServer();
      visitor = new Visitor(browser, server.origin);
    });
    afterEach(async () => {
      await server.close();
      for (const tab of await browser.getAllWindowHandles()) {
        if (tab === firstTab) continue;
        await browser.switchTo().window(tab);
        await browser.close();
      }
      await browser.switchTo().window(firstTab);
    });

    async function aliceTypesANote() {
      await visitor.open('/notes/1');
      await visitor.signIn('alice');
      await visitor.type('Note', 'Call the bank');
    }

    it('returns to a deep link after the sign-in', async () => {
      const url = '/reports;view=wide?q=caf%C3%A9%20%26%20tea#totals';
      await visitor.open(url);
      await visitor.sees({ url: '/login', heading: 'login', session: 'signedOut' });
      await visitor.signIn('alice');
      await visitor.sees({ url, heading: 'reports', session: 'signedIn alice' });
    });

    it('prompts at an expired Save, and then stores it once, as its user', async () => {
      await aliceTypesANote();
      server.endSessions();
      await visitor.click('Save');
      await visitor.sees({ prompt: 'Sign in as alice to go on.', outcome: '' });
      assert.deepEqual(server.notes, []);

      await visitor.signIn('alice');
      const outcome = 'done {"owner":"alice"}';
      await visitor.sees({ url: '/notes/1', prompt: null, draft: 'Call the bank', outcome });
      assert.deepEqual(server.notes, [{ user: 'alice', text: 'Call the bank' }]);
    });

    it('signs out in two tabs', async () => {
      await aliceTypesANote();
      await visitor.watchTab();
      await visitor.openInNewTab('/account');
      await visitor.sees({ heading: 'account', session: 'signedIn alice' });
      await visitor.seesInWatchedTab({ heading: 'note', session: 'signedIn alice' });

      await visitor.click('Sign out');
      const gone = { heading: 'home', session: 'signedOut', prompt: null, draft: null };
      await visitor.sees({ ...gone, leaving: 'resolved' });
      await visitor.seesInWatchedTab(gone);
      assert.deepEqual(server.users(), []);
    });

    it('has a tab that opens during a sign-out wait for its end', async () => {
      await aliceTypesANote();
      const endLogout = server.holdLogouts();
      await visitor.click('Sign out');
      await visitor.sees({ heading: 'home' });

      await visitor.openInNewTab('/account');
      await visitor.seesTabWaitForLock();
      await visitor.sees({ heading: null, session: 'unknown' });
      endLogout();
      await visitor.sees({ heading: 'login', session: 'signedOut' });
    });

    it('notices an ended session when the user returns to the tab', async () => {
      await aliceTypesANote();
      const comeBack = await visitor.leaveTab();
      server.endSessions();
      await comeBack();
      await visitor.sees({ prompt: 'Sign in as alice to go on.', draft: 'Call the bank' });
    });
  });
}
