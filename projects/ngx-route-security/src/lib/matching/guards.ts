import { Route } from '@angular/router';

/**
 * Marks the library's own `canMatch` guards: `true` on the one that an app lists, and `false` on
 * the one that the library puts on every other route.
 */
export const IS_EXPLICIT = Symbol();

const markOf = (guard: unknown) => (guard as { [IS_EXPLICIT]?: boolean })[IS_EXPLICIT];

export function hasExplicitGuard({ canMatch }: Route): boolean {
  return !!canMatch?.some(markOf);
}

export function hasLibraryGuard({ canMatch }: Route): boolean {
  return !!canMatch?.some((guard) => markOf(guard) !== undefined);
}

/** Whether the route has `canMatch` guards of the app's own, whose answers cannot be foreseen. */
export function hasOtherGuards({ canMatch }: Route): boolean {
  return !!canMatch?.some((guard) => markOf(guard) === undefined);
}
