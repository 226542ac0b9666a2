import ts from 'typescript';
import { Source } from './source.cjs';

/** The list of providers, or the configuration or module that has yet to get one. */
export type ProvidersPlace = ts.ArrayLiteralExpression | ts.ObjectLiteralExpression;

/** Where the providers of the application's root injector are written. */
export function findRootProviders(
  source: Source,
  routerCall: ts.CallExpression,
): ProvidersPlace | undefined {
  const [application] = source.callsOf('bootstrapApplication');
  const [module] = source.callsOf('bootstrapModule');
  const holder = application
    ? source.objectOf(application.arguments[1])
    : source.metadataOf(module?.arguments[0]);
  const providers = holder && source.memberOf(holder, 'providers');
  // A new key would replace the providers of a spread object that cannot be read.
  if (holder && !providers && !holder.properties.some(ts.isSpreadAssignment)) return holder;

  // Wherever provideRouter() is listed is the root too.
  const { parent } = routerCall;
  const isListed =
    ts.isArrayLiteralExpression(parent) && source.isCallOf(routerCall, 'provideRouter');
  return source.arrayOf(providers) ?? (isListed ? parent : undefined);
}
