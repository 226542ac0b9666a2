import { build } from 'esbuild';
import { fileURLToPath } from 'node:url';
import { runInThisContext } from 'node:vm';

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));

// From the source of the library, so that no build is needed.
const { outputFiles } = await build({
  entryPoints: [pathOf('app.mjs')],
  bundle: true,
  write: false,
  logLevel: 'error',
  format: 'iife',
  globalName: 'bundle',
  target: 'es2022',
  // Angular compiles the components as they are first used, which takes imports that look unused.
  ignoreAnnotations: true,
  define: { ngDevMode: 'false', ngServerMode: 'false', ngJitMode: 'true' },
  tsconfigRaw: {
    compilerOptions: {
      experimentalDecorators: true,
      useDefineForClassFields: true,
      baseUrl: pathOf('../../ngx-route-security'),
      paths: {
        'ngx-route-security': ['./src/public-api.ts'],
        'ngx-route-security/*': ['./*/src/public-api.ts'],
      },
    },
  },
});

export const { startApp } = runInThisContext(
  `(() => { ${outputFiles[0].text}; return bundle; })()`,
  {
    filename: 'app.js',
  },
);
