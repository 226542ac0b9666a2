import { HttpTestingController, TestRequest } from '@angular/common/http/testing';
import { TestBed } from '@angular/core/testing';
import { until } from '../../ngx-route-security/src/test-support/app';

export const UNAUTHORIZED = { status: 401, statusText: 'Unauthorized' };

/** Waits for the requests to that URL. */
export async function requests(url: string) {
  const found: TestRequest[] = [];
  await until(() => found.push(...TestBed.inject(HttpTestingController).match(url)));
  return found;
}
