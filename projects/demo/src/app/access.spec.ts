import { TestBed } from '@angular/core/testing';
import { auditRoutes, provideRouteSecurityTesting } from 'ngx-route-security/testing';
import { expect, it } from 'vitest';
import { appConfig } from './app.config';
import { routes } from './app.routes';
import { ACCOUNTS } from './auth/accounts';

it('access.md says who can open what', async () => {
  TestBed.configureTestingModule({
    providers: [appConfig.providers, provideRouteSecurityTesting()],
  });
  const accounts = Object.fromEntries(ACCOUNTS.map((user) => [user.claims.name, user]));
  const audit = await auditRoutes(routes, { Guest: null, ...accounts }, { params: { id: '1' } });

  expect(audit.problems).toEqual([]);
  await expect(audit.toMarkdown()).toMatchFileSnapshot('../../access.md');
});
