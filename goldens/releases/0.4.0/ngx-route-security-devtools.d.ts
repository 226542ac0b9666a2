import { Identity, MadeUpUser, RouteSecurityFeature } from 'ngx-route-security';
import { EnvironmentProviders } from '@angular/core';
interface SecurityDevtoolsOptions {
    readonly users?: Readonly<Record<string, Identity | MadeUpUser | null>>;
    readonly guestRights?: MadeUpUser['rights'];
    readonly params?: Readonly<Record<string, string | readonly string[]>>;
}
declare function withSecurityDevtools(options?: SecurityDevtoolsOptions): RouteSecurityFeature & EnvironmentProviders;
export { withSecurityDevtools };
export type { SecurityDevtoolsOptions };
