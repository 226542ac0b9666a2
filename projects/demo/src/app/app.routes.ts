import { Routes } from '@angular/router';
import { accessRules, routeSecurityGuard } from 'ngx-route-security';
import { AcceptTerms } from './pages/accept-terms';
import { Dashboard } from './pages/dashboard';
import { Denied } from './pages/denied';
import { Login } from './pages/login';
import { Notice } from './pages/notice';
import { Orders } from './pages/orders';
import { Profile } from './pages/profile';
import { Welcome } from './pages/welcome';
import { Documents } from './projects/documents';
import { WikiPage } from './projects/wiki-page';

const everyone = accessRules({ anonymousAccess: true });
const readers = accessRules({ rightsIn: 'project', allowGuests: true });

export const routes: Routes = [
  { path: '', title: 'Back Office', component: Welcome, data: everyone },
  { path: 'login', title: 'Sign in', component: Login, data: accessRules({ guestOnly: true }) },
  { path: 'denied', title: 'Access denied', component: Denied, data: everyone },
  {
    path: 'terms',
    title: 'Terms of use',
    component: AcceptTerms,
    data: accessRules({ signedIn: true }),
  },
  {
    path: 'dashboard',
    title: 'Dashboard',
    data: accessRules({ signedIn: true }),
    // One path, a page for each role. The rules exclude each other, so a promotion switches it too.
    children: [
      {
        path: '',
        component: Dashboard,
        data: { kind: 'manager', ...accessRules({ rolesAllowed: ['MANAGER'], fallThrough: true }) },
      },
      {
        path: '',
        component: Dashboard,
        data: {
          kind: 'staff',
          ...accessRules({ expression: "not hasRole('MANAGER')", fallThrough: true }),
        },
      },
    ],
  },
  // No rules: the global guard asks for a signed-in user.
  { path: 'orders', title: 'Orders', component: Orders },
  {
    path: 'users/:id',
    title: 'Profile',
    component: Profile,
    data: accessRules({
      allowIf: ({ params, context }) => params['id'] === context.getPrincipal()?.id,
      reason: 'not_owner',
    }),
  },
  {
    path: 'projects/:projectId',
    title: 'Project',
    data: readers,
    children: [
      { path: '', component: Documents, data: readers },
      { path: 'pages/:id', component: WikiPage, data: readers },
      {
        path: 'settings',
        component: Notice,
        data: {
          heading: 'Project settings',
          ...accessRules({ rightsIn: 'project', rolesAllowed: ['OWNER'] }),
        },
      },
    ],
  },
  {
    path: 'reports',
    title: 'Reports',
    loadComponent: () => import('./pages/reports').then((module) => module.Reports),
    data: accessRules({ plan: 'pro' }),
  },
  {
    path: 'admin',
    title: 'Administration',
    canMatch: [routeSecurityGuard],
    data: accessRules({ rolesAllowed: ['ADMIN'] }),
    loadChildren: () => import('./admin/admin.routes'),
  },
  {
    path: 'archive',
    component: Notice,
    data: { heading: 'Archive', ...accessRules({ denyAll: true }) },
  },
  {
    path: '**',
    title: 'Not found',
    component: Notice,
    data: { heading: 'Page not found', ...everyone },
  },
];
