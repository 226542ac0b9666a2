// Compares each entry point's public API with its report in goldens/, or with --write, updates it.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { DIST, ROOT } from './run.mjs';

const packageJsonFullPath = join(DIST, 'package.json');
const { exports } = JSON.parse(readFileSync(packageJsonFullPath, 'utf8'));

for (const [entry, { types }] of Object.entries(exports).filter(([, one]) => one.types)) {
  const config = ExtractorConfig.prepare({
    packageJsonFullPath,
    configObjectFullPath: undefined,
    configObject: {
      projectFolder: ROOT,
      mainEntryPointFilePath: join(DIST, types),
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: {
          files: [join(DIST, types)],
          compilerOptions: { module: 'preserve', target: 'es2022', skipLibCheck: true, types: [] },
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: entry === '.' ? 'index' : entry.slice(2),
        reportFolder: join(ROOT, 'goldens'),
        reportTempFolder: join(ROOT, 'tmp/api'),
      },
      messages: {
        extractorMessageReporting: {
          'ae-missing-release-tag': { logLevel: 'none' },
          'ae-forgotten-export': { logLevel: 'error' },
        },
      },
    },
  });
  const { succeeded } = Extractor.invoke(config, { localBuild: process.argv.includes('--write') });
  if (!succeeded) {
    console.error(`The API of "${entry}" has changed. If that is meant, run: npm run api`);
    process.exitCode = 1;
  }
}
