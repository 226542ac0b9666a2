// Starts each browser through its own WebDriver server.
import { mkdtemp, rm } from 'node:fs/promises';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Capabilities, WebDriver } from 'selenium-webdriver';
import { Executor, HttpClient } from 'selenium-webdriver/http/index.js';
import { DriverService } from 'selenium-webdriver/remote/index.js';
import { listen } from '../../../scripts/static-server.mjs';
import { findProgram } from './programs.mjs';

/** What Firefox would fetch or report by itself. */
const NO_BACKGROUND_TRAFFIC = {
  'app.normandy.enabled': false,
  'app.update.disabledForTesting': true,
  'browser.newtabpage.enabled': false,
  'browser.region.network.url': '',
  'browser.safebrowsing.downloads.enabled': false,
  'browser.safebrowsing.malware.enabled': false,
  'browser.safebrowsing.phishing.enabled': false,
  'browser.search.update': false,
  'datareporting.healthreport.uploadEnabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'datareporting.usage.uploadEnabled': false,
  'dom.push.connection.enabled': false,
  'extensions.systemAddon.update.enabled': false,
  'extensions.update.enabled': false,
  'media.gmp-manager.updateEnabled': false,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'services.settings.server': 'data:,#remote-settings-dummy/v1',
  // For whatever a later version adds: no name resolves, and no proxy resolves one.
  'network.dns.disabled': true,
  'network.proxy.type': 0,
  'network.trr.mode': 5,
};

export const BROWSERS = [
  {
    name: 'Firefox',
    driver: 'geckodriver',
    // The socket for WebDriver BiDi has a fixed port unless it is told to pick one.
    args: ['--websocket-port=0'],
    // Without this, Firefox disregards `services.settings.server`.
    env: { MOZ_REMOTE_SETTINGS_DEVTOOLS: '1' },
    capabilities: {
      'moz:firefoxOptions': { binary: findProgram('firefox-esr'), prefs: NO_BACKGROUND_TRAFFIC },
    },
  },
  {
    // The driver starts WebKitGTK's MiniBrowser, which has no services of its own.
    name: 'WebKit',
    driver: 'WebKitWebDriver',
    // Drawing by the processor is quicker than a simulated graphics card.
    env: { WEBKIT_DISABLE_COMPOSITING_MODE: '1', NO_AT_BRIDGE: '1' },
  },
];

/** Gives a WebDriver session, whose `quit()` leaves no process and no file behind. */
export async function startBrowser({ driver, args = [], env, capabilities }) {
  const HOME = await mkdtemp(join(tmpdir(), 'ngx-route-security-'));
  const { PATH, DISPLAY, XAUTHORITY } = process.env;
  // Selenium's own search for a free port listens on every interface.
  const probe = await listen(createServer());
  probe.close();
  const service = new DriverService.Builder(findProgram(driver))
    .setHostname('127.0.0.1')
    .setPort(Number(new URL(probe.origin).port))
    .addArguments('--host=127.0.0.1', ...args)
    .setEnvironment({ PATH, DISPLAY, XAUTHORITY, HOME, ...env })
    .build();
  const executor = new Executor(new HttpClient(await service.start()));
  const browser = WebDriver.createSession(executor, new Capabilities(capabilities), async () => {
    await service.kill();
    await rm(HOME, { recursive: true, maxRetries: 5 });
  });
  await browser.getSession();
  return browser;
}
