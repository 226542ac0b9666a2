import { TestBed } from '@angular/core/testing';
import { Router } from '@angular/router';
import { until } from '../../ngx-route-security/src/test-support/app';

/** Does not wait, since the navigation may be waiting for the user. */
export const visit = (url: string) => void TestBed.inject(Router).navigateByUrl(url);

export async function expectUrl(url: string) {
  const router = TestBed.inject(Router);
  await until(() => router.url === url && !router.currentNavigation());
  expect(router.url).toBe(url);
}
