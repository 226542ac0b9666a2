import { importProvidersFrom, inject, provideAppInitializer } from '@angular/core';
import { Route } from '@angular/router';
import { ngxPermissionsGuard, NgxPermissionsModule, NgxPermissionsService } from 'ngx-permissions';

export const protect = (role: string): Route => ({
  canMatch: [ngxPermissionsGuard],
  data: { permissions: { only: [role], redirectTo: '/login' } },
});

export const provide = (roles: string[]) => [
  importProvidersFrom(NgxPermissionsModule.forRoot()),
  provideAppInitializer(() => inject(NgxPermissionsService).loadPermissions(roles)),
];
