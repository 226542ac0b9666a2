// Says what these tests lack. With --debian it prints only the names of the missing packages,
// and with --geckodriver it installs that driver if there is none.
import { run } from '../../../scripts/run.mjs';
import { findProgram, GECKODRIVER_PREFIX } from './programs.mjs';

const PROGRAM_OF_PACKAGE = {
  'firefox-esr': 'firefox-esr',
  'webkit2gtk-driver': 'WebKitWebDriver',
  xvfb: 'xvfb-run',
  xauth: 'xauth',
};
const GET_GECKODRIVER = `micromamba create -q -y -p "${GECKODRIVER_PREFIX}" -c conda-forge geckodriver`;

const missing = Object.keys(PROGRAM_OF_PACKAGE)
  .filter((name) => !findProgram(PROGRAM_OF_PACKAGE[name]))
  .join(' ');
const lacksDriver = !findProgram('geckodriver');

if (process.argv.includes('--debian')) {
  console.log(missing);
} else if (process.argv.includes('--geckodriver') && lacksDriver && findProgram('micromamba')) {
  run(GET_GECKODRIVER);
} else if (missing || lacksDriver) {
  console.error(
    'These tests drive Firefox and WebKit on Debian 12, and some programs are missing.',
  );
  if (missing) {
    console.error(
      `Run:\n  sudo apt-get update && sudo apt-get install --no-install-recommends ${missing}`,
    );
  }
  if (lacksDriver) {
    console.error(`Put Mozilla's geckodriver on your PATH, or run:\n  ${GET_GECKODRIVER}`);
  }
  console.error('`npm test` needs none of them.');
  process.exitCode = 1;
}
