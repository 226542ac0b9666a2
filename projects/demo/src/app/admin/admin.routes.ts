import { Routes } from '@angular/router';
import { accessRules } from 'ngx-route-security';
import { Notice } from '../pages/notice';
import { Team } from './team';

export default [
  { path: '', component: Team, data: accessRules({ signedIn: true }) },
  // The menu finds this rule by loading the chunk, which it does for admins only.
  {
    path: 'billing',
    title: 'Billing',
    component: Notice,
    data: { heading: 'Billing', ...accessRules({ plan: 'pro' }) },
  },
] satisfies Routes;
