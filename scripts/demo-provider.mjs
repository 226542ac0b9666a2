import { readFileSync } from 'node:fs';
import { startProvider } from './oidc-provider.mjs';

/** The provider that the demo's `oidc` configuration expects, with the demo's own accounts. */
export function startDemoProvider(appOrigin) {
  const file = new URL('../projects/demo/src/app/auth/accounts.json', import.meta.url);
  const accounts = JSON.parse(readFileSync(file, 'utf8')).map(({ id, ...claims }) => [id, claims]);
  return startProvider({
    accounts: Object.fromEntries(accounts),
    redirectUris: [`${appOrigin}/`],
    port: 4299,
  });
}
