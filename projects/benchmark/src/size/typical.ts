import { inject, provideAppInitializer } from '@angular/core';
import {
  IdentityStore,
  RouteSecurityManager,
  withIdentity,
  withReevaluation,
} from 'ngx-route-security';
import { protect, provide } from '../contenders/route-security';
import { start } from './app';

start(
  protect,
  provide(
    ['A', 'B'],
    withIdentity(() => inject(IdentityStore).identity),
    withReevaluation(),
  ),
  provideAppInitializer(() => void inject(RouteSecurityManager)),
);
