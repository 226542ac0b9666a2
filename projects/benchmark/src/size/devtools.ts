import { withSecurityDevtools } from 'ngx-route-security/devtools';
import { protect, provide } from '../contenders/route-security';
import { start } from './app';

start(protect, provide(['A', 'B'], withSecurityDevtools()));
