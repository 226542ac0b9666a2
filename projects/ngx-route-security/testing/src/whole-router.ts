import { inject, isSignal } from '@angular/core';
import { Router } from '@angular/router';

/**
 * The test's router, or if that is a stub, a real one behind it. That one reads URLs and routes for
 * the library, and leaves each navigation to the stub.
 */
export function injectWholeRouter(): Router {
  const given = inject(Router);
  if (isSignal(given.lastSuccessfulNavigation) && Array.isArray(given.config)) return given;
  const stub = given as Partial<Router>;
  const router = new Router();
  router.navigateByUrl = async (...args) => (await stub.navigateByUrl?.(...args)) ?? true;
  return router;
}
