// Compares each entry point's public API with its report in goldens/, or with --write, updates it.
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { DIST, ROOT } from './run.mjs';

const { exports } = JSON.parse(readFileSync(join(DIST, 'package.json'), 'utf8'));

// Works on a copy, in which a secondary entry point sees the main one as another package.
const copy = join(ROOT, 'tmp/api');
const packageJsonFullPath = join(copy, 'package.json');
cpSync(DIST, join(copy, 'node_modules/ngx-route-security'), { recursive: true });
cpSync(join(DIST, 'types'), join(copy, 'types'), { recursive: true });
writeFileSync(packageJsonFullPath, '{ "name": "ngx-route-security" }');

for (const [entry, { types }] of Object.entries(exports).filter(([, one]) => one.types)) {
  const config = ExtractorConfig.prepare({
    packageJsonFullPath,
    configObjectFullPath: undefined,
    configObject: {
      projectFolder: ROOT,
      mainEntryPointFilePath: join(copy, types),
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: {
          files: [join(copy, types)],
          compilerOptions: { module: 'preserve', target: 'es2022', skipLibCheck: true, types: [] },
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: entry === '.' ? 'index' : entry.slice(2),
        reportFolder: join(ROOT, 'goldens'),
        reportTempFolder: copy,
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
