const { chromiumFlags, findChromium } = require('./scripts/chromium.cjs');

module.exports = async (config) => {
  process.env.CHROME_BIN = await findChromium();
  config.set({
    frameworks: ['jasmine'],
    plugins: [require('karma-jasmine'), require('karma-chrome-launcher')],
    reporters: ['dots'],
    browsers: ['Headless'],
    customLaunchers: {
      // Without the flag, Chromium drops history updates once a page has made 200 in ten seconds.
      Headless: {
        base: 'ChromeHeadless',
        flags: [...chromiumFlags, '--disable-ipc-flooding-protection'],
      },
    },
    listenAddress: '127.0.0.1',
    hostname: '127.0.0.1',
    // A long property run keeps the browser busy for minutes without a word.
    browserNoActivityTimeout: 3_600_000,
    pingTimeout: 600_000,
    client: {
      jasmine: { failSpecWithNoExpectations: true },
      propertyRuns: Number(process.env.PROPERTY_RUNS) || undefined,
      propertySeed: Number(process.env.PROPERTY_SEED) || undefined,
    },
  });
};
