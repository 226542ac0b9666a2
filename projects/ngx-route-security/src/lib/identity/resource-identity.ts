import { isSignal, Resource } from '@angular/core';
import { IdentityState } from './identity';

export function isResource(source: object): source is Resource<IdentityState> {
  return 'status' in source && isSignal(source.status);
}

/** Reads a resource as an identity source. One with no value, such as an idle one, is signed out. */
export function identityOf(resource: Resource<IdentityState>): IdentityState {
  const status = resource.status();
  if (status === 'loading') return undefined;
  if (status === 'error') {
    const error = resource.error();
    // A resource wraps what was thrown, unless that looks like an error.
    if (isUnauthorized(error) || isUnauthorized(error?.cause)) return null;
    throw error as Error;
  }
  // While it reloads after an error there is no value, and reading one throws.
  return (resource.hasValue() && resource.value()) || null;
}

function isUnauthorized(error: unknown): boolean {
  return (error as { status?: unknown } | undefined)?.status === 401;
}
