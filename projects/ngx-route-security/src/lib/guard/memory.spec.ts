// The benchmark measures the heap. A spec cannot collect it, and so follows the references instead.
import { TestBed } from '@angular/core/testing';
import { guarded, startApp, USER } from '../../test-support/app';
import { Evaluation } from '../decision/evaluation';
import { UserPlace } from '../place/user-place';

function evaluationsHeldBy(root: unknown): number {
  const found = new Set<any>([root]);
  for (const one of found) {
    const isData = one instanceof Evaluation || [Object, Array].includes(one?.constructor);
    if (isData) Object.values(one).forEach((value) => found.add(value));
  }
  return [...found].filter((one) => one instanceof Evaluation).length;
}

describe('the open page', () => {
  for (const [name, allowIf] of Object.entries({ quick: () => true, slow: async () => true })) {
    it(`holds on to no earlier grant of a ${name} rule`, async () => {
      const app = startApp([guarded(':id', { allowIf })], { user: USER });
      for (const url of ['/a', '/b', '/c']) await app.open(url);
      app.security.reevaluate();
      await app.settle();
      expect(evaluationsHeldBy(TestBed.inject(UserPlace).open)).toBe(1);
    });
  }
});
