import { DestroyRef, inject } from '@angular/core';
import { Subscription } from 'rxjs';

/** Gives subscriptions of which each ends with the next one, and the last with the directive. */
export function injectLifetimes(): () => Subscription {
  let current: Subscription | undefined;
  inject(DestroyRef).onDestroy(() => current?.unsubscribe());
  return () => {
    current?.unsubscribe();
    return (current = new Subscription());
  };
}
