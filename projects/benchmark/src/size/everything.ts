import * as library from 'ngx-route-security';
import { withExpressions } from 'ngx-route-security/expressions';
import { protect, provide } from '../contenders/route-security';
import { start } from './app';

// Keeps every export in the bundle.
Object.assign(globalThis, { library });
start(protect, provide(['A', 'B'], withExpressions()));
