// Finds .NET, and compiles the server with the SDK's compiler alone, so that no package is needed.
import { execFile, spawnSync } from 'node:child_process';
import { mkdir, readdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { ROOT } from '../../../../scripts/run.mjs';

const OLDEST = 8;
/** Where `.ci/run` installs it, and then the PATH. */
const COMMANDS = [join(ROOT, 'tmp/dotnet/lib/dotnet/dotnet'), 'dotnet'];

/** Spares the machine from having ICU. */
export const DOTNET_ENV = { DOTNET_SYSTEM_GLOBALIZATION_INVARIANT: '1' };

/** Reads lines such as "Microsoft.NETCore.App 8.0.15 [/usr/share/dotnet/shared/…]", oldest first. */
function list(command, what) {
  const { stdout } = spawnSync(command, [`--list-${what}`], { encoding: 'utf8' });
  return [...(stdout ?? '').matchAll(/^(?:(\S+) )?((\d+)\S+) \[(.*)\]/gm)]
    .filter((match) => Number(match[3]) >= OLDEST)
    .map(([, name, version, major, parent]) => ({
      name,
      version,
      major,
      folder: join(parent, version),
    }));
}

/** An SDK, and ASP.NET Core 8 or else the next later one. */
export function findDotnet() {
  for (const command of COMMANDS) {
    const sdk = list(command, 'sdks').at(-1);
    const runtimes = list(command, 'runtimes');
    const major = runtimes.find(({ name }) => name === 'Microsoft.AspNetCore.App')?.major;
    const frameworks = ['Microsoft.NETCore.App', 'Microsoft.AspNetCore.App'].map((name) =>
      runtimes.findLast((runtime) => runtime.name === name && runtime.major === major),
    );
    if (sdk && frameworks.every(Boolean)) return { command, sdk, frameworks };
  }
  return undefined;
}

/** Gives the command that runs those sources, and its arguments. */
export async function compile(sources, folder) {
  const { command, sdk, frameworks } = findDotnet();
  const program = join(folder, 'server.dll');
  const options = ['-nologo', '-nullable:enable', '-warnaserror', `-out:${program}`];
  for (const framework of frameworks) {
    for (const file of await readdir(framework.folder)) {
      const isManaged = /^(System|Microsoft)\..*(?<!Native)\.dll$/.test(file);
      if (isManaged) options.push(`-reference:${join(framework.folder, file)}`);
    }
  }
  await mkdir(folder, { recursive: true });
  const compiler = join(sdk.folder, 'Roslyn/bincore/csc.dll');
  await promisify(execFile)(command, ['exec', compiler, ...options, ...sources], {
    env: { ...process.env, ...DOTNET_ENV },
  }).catch(({ stdout, stderr }) => Promise.reject(new Error(stdout + stderr)));
  const runtimeOptions = { frameworks: frameworks.map(({ name, version }) => ({ name, version })) };
  await writeFile(join(folder, 'server.runtimeconfig.json'), JSON.stringify({ runtimeOptions }));
  return [command, ['exec', program]];
}
