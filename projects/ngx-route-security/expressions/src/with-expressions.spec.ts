import fc from 'fast-check';
import jsep from 'jsep';
import { withRoleHierarchy } from 'ngx-route-security';
import { withExpressions } from 'ngx-route-security/expressions';
import { guarded, startApp } from '../../src/test-support/app';

const user = {
  id: '7',
  roles: ['EDITOR', 'R and D'],
  authorities: ['read'],
  claims: {
    org: 42,
    verified: true,
    none: null,
    or: 'x',
    address: { country: 'NO' },
    'https://a.example/tier': 'gold',
  },
};

function start(expression) {
  const features = [withExpressions(), withRoleHierarchy({ EDITOR: ['VIEWER'] })];
  return startApp([guarded('a/:id/:org', { expression })], { user, features });
}

describe('the expression rule', () => {
  const granted = [
    `hasRole('EDITOR')`,
    `hasRole("VIEWER")`,
    `hasRole('R and D')`,
    `hasAnyRole('ADMIN', 'EDITOR') && hasAuthority('read')`,
    `hasAnyAuthority('write', 'read') AND isAuthenticated()`,
    `NOT hasRole('ADMIN') aNd not(hasRole('X')) and !false`,
    `true or false and false`,
    `hasRole('ADMIN')\r\n\tOr\n(principal.id == params.id)`,
    `principal.org == params.org and params.org == 42 and principal.org != -1`,
    `principal.verified`,
    `principal.org\u00a0==\u00a042\u00a0and true`,
    `principal.or == 'x'`,
    `principal.claims.address.country != 'SE'`,
    `principal['https://a.example/tier'] == 'gold'`,
    `principal.missing == null and principal.none == null and null != principal.id`,
    `principal.missing == 1 or hasRole('EDITOR')`,
  ];
  for (const expression of granted) {
    it(`grants ${JSON.stringify(expression)}`, async () => {
      const app = start(expression);
      expect([await app.open('/a/7/42'), app.errors]).toEqual(['/a/7/42', []]);
    });
  }

  const denied = [
    `hasRole('editor')`,
    `(true or false) and false`,
    `principal.missing == params.missing`,
    `principal.none == principal.none`,
    `principal.missing != params.missing`,
    `not (principal.missing == 'blocked')`,
    `not principal.missing`,
    `not hasRole(params.missing)`,
    `principal.address == principal.address`,
    `principal.verified == 'true'`,
    `principal.toString != null`,
    `principal.id`,
    `1 and 1`,
  ];
  for (const expression of denied) {
    it(`denies ${expression}`, async () => {
      const app = start(expression);
      expect([await app.open('/a/7/42'), app.errors]).toEqual([
        '/denied?reason=expression_denied',
        [],
      ]);
    });
  }

  const invalid: [any, string][] = [
    [`hasRole('A'`, 'column 12'],
    [`hasRole('A') and`, 'column 17'],
    [`true and alert(1)`, 'can be called at column 10'],
    [`true or\n  principal.id.trim()`, 'can be called at line 2, column 3'],
    [`true or principal.constructor.name == 'x'`, 'cannot be read at column 9'],
    [`params['__proto__'] == 1`, 'cannot be read at column 1'],
    [`params[params.id] == 1`, 'cannot be read'],
    [`window.x == 1`, 'only principal and params'],
    [`params.id > 1`, 'unknown operator ">" at column 11'],
    [`params.id = 1`, 'column 11'],
    [`true true`, 'expected an operator at column 6'],
    [`true ? true : true`, 'not supported at column 1'],
    [`hasRole(ADMIN)`, '"ADMIN" is not a value at column 9'],
    [`hasRole('A', 'EDITOR')`, 'takes one name'],
    [`hasAnyRole()`, 'one or more'],
    [``, 'expected an expression'],
    ['('.repeat(900) + 'true' + ')'.repeat(900), 'deeper than 32 levels at column 33'],
    ['!'.repeat(1900) + 'true', 'deeper than 32'],
    ['true or '.repeat(100_000) + 'true', 'longer than 2000'],
    [true, 'expected a string'],
  ];
  for (const [expression, problem] of invalid) {
    it(`refuses ${JSON.stringify(expression).slice(0, 50)}`, async () => {
      const app = start(expression);
      expect(await app.open('/a/7/42')).toBe('/denied?reason=invalid_rules');
      expect(app.errors[0].message).toContain('RS003: route "/a/:id/:org": "expression"');
      expect(app.errors[0].message).toContain(problem);
    });
  }

  it('sends a guest to login', async () => {
    const app = start('true');
    app.store.signOut();
    expect(await app.open('/a/7/42')).toBe('/login');
  });

  it('parses an expression once, however often it is checked', async () => {
    const parse = spyOn(jsep['Jsep'].prototype, 'parse').and.callThrough();
    const app = start(`principal.id == params.id`);
    expect(await app.open('/a/7/42')).toBe('/a/7/42');
    expect(await app.open('/a/8/42')).toBe('/denied?reason=expression_denied');
    expect(parse).toHaveBeenCalledTimes(1);
  });

  it('answers any text with a decision or a position, never a crash', () => {
    const { security, errors } = start('true');
    const token = fc.constantFrom(
      ...`( ) [ ] , . ?. ' " ! - == != and or not ? : ; 1 'x' true null this params principal hasRole \\`.split(
        ' ',
      ),
      ' ',
      '\n',
    );
    fc.assert(
      fc.property(fc.array(token, { maxLength: 10 }), (tokens) => {
        errors.length = 0;
        void security.evaluate({ rules: { expression: tokens.join('') } });
        return errors.every(({ message }) => /^RS003.* column \d+$/s.test(message));
      }),
      { seed: 1, numRuns: 20_000 },
    );
    expect(security.evaluate({ rules: { expression: 'true' } })).toEqual({ granted: true });
  });
});
