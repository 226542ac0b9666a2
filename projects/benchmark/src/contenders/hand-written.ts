import { inject, InjectionToken, Signal, signal } from '@angular/core';
import { Route, Router } from '@angular/router';

const ROLES = new InjectionToken<Signal<string[]>>('roles');

export const protect = (role: string): Route => ({
  canMatch: [() => inject(ROLES)().includes(role) || inject(Router).parseUrl('/login')],
});

export const provide = (roles: string[]) => [{ provide: ROLES, useValue: signal(roles) }];
