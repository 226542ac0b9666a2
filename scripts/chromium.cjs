const { existsSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { delimiter, dirname, join } = require('node:path');

const NAMES = ['google-chrome', 'google-chrome-stable', 'chromium', 'chromium-browser'];
const WELL_KNOWN = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  ...['PROGRAMFILES', 'PROGRAMFILES(X86)', 'LOCALAPPDATA']
    .filter((name) => process.env[name])
    .map((name) => join(process.env[name], 'Google/Chrome/Application/chrome.exe')),
];

/** The browser for all tests: `CHROME_BIN`, else an installed Chrome, else the one from npm. */
exports.findChromium = async () => {
  if (process.env.CHROME_BIN) return process.env.CHROME_BIN;
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const installed = [...onPath, ...WELL_KNOWN].find((path) => existsSync(path));
  if (installed) return installed;
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    throw new Error('No Chrome found. Install Chrome or Chromium, or set CHROME_BIN.');
  }

  const { default: chromium } = await import('@sparticuz/chromium');
  // A machine without a browser often lacks NSS too. The package has it, but unpacks it only on AWS.
  const root = join(dirname(require.resolve('@sparticuz/chromium')), '../..');
  const { inflate } = await import(join(root, 'build/esm/lambdafs.js'));
  const libraries = join(await inflate(join(root, 'bin/al2023.tar.br')), 'lib');
  process.env.LD_LIBRARY_PATH = [process.env.LD_LIBRARY_PATH, libraries]
    .filter(Boolean)
    .join(delimiter);
  if (!existsSync('/etc/fonts')) process.env.FONTCONFIG_PATH ??= join(tmpdir(), 'fonts');
  return chromium.executablePath();
};

/** Chromium refuses to start as root with its sandbox on. */
exports.chromiumFlags = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-gpu',
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];
