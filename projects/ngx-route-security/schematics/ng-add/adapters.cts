import { Tree } from '@angular-devkit/schematics';
import { Project } from '../project.cjs';
import { Source } from './source.cjs';

export interface Adapter {
  readonly sdk: string;
  readonly name: string;
  readonly from: string;
}

const ADAPTERS: readonly Adapter[] = [
  { sdk: 'angular-oauth2-oidc', name: 'withOAuth2Oidc', from: 'ngx-route-security/oauth2-oidc' },
  {
    sdk: 'angular-auth-oidc-client',
    name: 'withAuthOidcClient',
    from: 'ngx-route-security/auth-oidc-client',
  },
  { sdk: 'keycloak-angular', name: 'withKeycloak', from: 'ngx-route-security/keycloak' },
  { sdk: '@auth0/auth0-angular', name: 'withAuth0', from: 'ngx-route-security/auth0' },
  { sdk: '@azure/msal-angular', name: 'withMsal', from: 'ngx-route-security/msal' },
];

/** The adapters of the SDKs that the app imports, or failing that, of those that are installed. */
export function findAdapters(tree: Tree, source: Source, project: Project): Adapter[] {
  const imported = ADAPTERS.filter(({ sdk }) => source.imports(sdk));
  // An SDK that this app does not import may be there for another one.
  if (imported.length || !project.isOnlyApp || !tree.exists('/package.json')) return imported;
  const manifest = tree.readJson('/package.json') as Record<string, object | undefined>;
  const installed = { ...manifest['dependencies'], ...manifest['devDependencies'] };
  return ADAPTERS.filter(({ sdk }) => sdk in installed);
}
