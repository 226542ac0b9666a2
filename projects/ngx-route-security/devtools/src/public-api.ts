export type { SecurityDevtoolsOptions } from './options';
export { withSecurityDevtools } from './with-security-devtools';
