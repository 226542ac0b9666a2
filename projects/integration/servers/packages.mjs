// Says what the servers lack. With --debian or --conda it prints only the names of those packages.
import { existsSync } from 'node:fs';
import { findDotnet } from './asp-net/dotnet.mjs';

const PYTHON = '/usr/lib/python3/dist-packages';
const FILE_OF_PACKAGE = {
  'python3-django': `${PYTHON}/django`,
  'python3-djangorestframework': `${PYTHON}/rest_framework`,
  'python3-djangorestframework-simplejwt': `${PYTHON}/rest_framework_simplejwt`,
  'php-cli': '/usr/bin/php',
  'php-laravel-framework': '/usr/share/php/Illuminate/autoload.php',
  'apache2-bin': '/usr/sbin/apache2',
  'libapache2-mod-auth-openidc': '/usr/lib/apache2/modules/mod_auth_openidc.so',
};

const debian = Object.keys(FILE_OF_PACKAGE)
  .filter((name) => !existsSync(FILE_OF_PACKAGE[name]))
  .join(' ');
const conda = findDotnet() ? '' : 'dotnet-sdk=8 dotnet-aspnetcore=8';

if (process.argv.includes('--debian')) {
  console.log(debian);
} else if (process.argv.includes('--conda')) {
  console.log(conda);
} else if (debian || conda) {
  const lines = [
    'These tests run real servers, and some are missing. `npm test` needs none of them.',
    debian &&
      'On Debian 12, run:\n' +
        `  sudo apt-get update && sudo apt-get install --no-install-recommends ${debian}`,
    conda &&
      'Put `dotnet` on the PATH, with an SDK and ASP.NET Core 8 or later. Or run:\n' +
        `  micromamba create -p ./tmp/dotnet -c conda-forge ${conda}`,
  ];
  console.error(lines.filter(Boolean).join('\n'));
  process.exitCode = 1;
}
