import { ApplicationConfig, provideBrowserGlobalErrorListeners } from '@angular/core';
import { provideRouter, withComponentInputBinding, withPreloading } from '@angular/router';
import {
  provideRouteSecurity,
  ROUTE_SECURITY_EVALUATORS,
  SecurePreloadingStrategy,
  withGate,
  withGlobalGuard,
  withRoleHierarchy,
  withSecurityTracing,
} from 'ngx-route-security';
import { withSecurityDevtools } from 'ngx-route-security/devtools';
import { withExpressions } from 'ngx-route-security/expressions';
import { routes } from './app.routes';
import { SAMPLES, USERS } from './auth/users';
import { PlanEvaluator } from './auth/plan-evaluator';
import { signInFeatures, signInProviders } from './auth/sign-in';
import { hasAcceptedTerms } from './auth/terms';
import { scopes } from './projects/scopes';

export const appConfig: ApplicationConfig = {
  providers: [
    provideBrowserGlobalErrorListeners(),
    provideRouter(routes, withComponentInputBinding(), withPreloading(SecurePreloadingStrategy)),
    provideRouteSecurity(
      { denyLocation: '/denied', homeLocation: '/dashboard' },
      ...signInFeatures,
      ...scopes,
      withGlobalGuard(),
      withGate({ isPassed: hasAcceptedTerms, location: '/terms' }),
      withRoleHierarchy({ ADMIN: ['MANAGER'] }),
      withExpressions(),
      withSecurityTracing(),
      withSecurityDevtools({ users: USERS, params: SAMPLES }),
    ),
    { provide: ROUTE_SECURITY_EVALUATORS, useClass: PlanEvaluator, multi: true },
    signInProviders,
  ],
};
