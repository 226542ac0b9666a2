import { inject, InjectionToken } from '@angular/core';
import { Route, Router } from '@angular/router';
import { createMongoAbility, MongoAbility } from '@casl/ability';

const ABILITY = new InjectionToken<MongoAbility>('ability');

export const protect = (role: string): Route => ({
  canMatch: [() => inject(ABILITY).can('open', role) || inject(Router).parseUrl('/login')],
});

export const provide = (roles: string[]) => [
  {
    provide: ABILITY,
    useValue: createMongoAbility(roles.map((subject) => ({ action: 'open', subject }))),
  },
];
