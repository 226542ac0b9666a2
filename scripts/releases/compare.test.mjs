import assert from 'node:assert/strict';
import { test } from 'node:test';
import { findBreaks } from './compare.mjs';

const entry = (declaration, name = 'A') => ({ lib: `${declaration}\nexport { ${name} };` });

const CHANGES = {
  'a widened output': [
    'declare function A(): string;',
    'declare function A(): string | null;',
    'A',
  ],
  'a narrowed input': [
    'declare function A(a: unknown): void;',
    'declare function A(a: string): void;',
    'A',
  ],
  "a method's narrowed input": [
    'declare class A { #private; m(a: string | null): void; }',
    'declare class A { #private; m(a: string): void; }',
    'A.m',
  ],
  'a new required member': ['interface A { a: 1 }', 'interface A { a: 1; b: 1 }', 'A.b'],
  'a removed optional member': ['interface A { a: 1; b?: 1 }', 'interface A { a: 1 }', 'A.b'],
  'a member made optional': ['interface A { m(): void }', 'interface A { m?(): void }', 'A.m'],
  'a widened union': ['type A<T> = T | 1;', 'type A<T> = T | 1 | 2;', 'A'],
  'a narrowed union': ['type A = 1 | 2 | 3;', 'type A = 1 | 2;', 'A'],
  'a new optional member': ['interface A { a: 1 }', 'interface A { a: 1; b?: 1 }'],
  'a widened input': [
    'declare function A(a: 1): void;',
    'declare function A(a: 1 | 2, b?: 1): void;',
  ],
  'a new method of a class': [
    'declare class A { private a; m(): 1; }',
    'declare class A { m(): 1; n(): 1; }',
  ],
};
for (const [name, [before, now, ...breaks]] of Object.entries(CHANGES)) {
  test(`${name} is ${breaks.length ? 'a' : 'no'} break`, () => {
    assert.deepEqual(findBreaks(entry(before), entry(now)), breaks);
  });
}

test('a removed export or entry point is a break', () => {
  const both = entry('type A = 1; type B = 1;', 'A, B');
  assert.deepEqual(findBreaks({ ...both, gone: both.lib }, entry('type A = 1;')), ['B', 'gone']);
});
