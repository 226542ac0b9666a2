import { HttpClient } from '@angular/common/http';
import { inject } from '@angular/core';
import { Rights, withScopedRights } from 'ngx-route-security';

declare module 'ngx-route-security' {
  interface RouteSecurityNames {
    scope: 'project' | 'document';
  }
}

export const scopes = [
  withScopedRights('project', {
    params: ['projectId'],
    allowGuests: true,
    load: ({ projectId }) =>
      inject(HttpClient).get<Rights>(`/api/projects/${encodeURIComponent(projectId)}/rights`),
  }),
  withScopedRights('document', {
    params: ['documentId'],
    loadMany: (list) => inject(HttpClient).post<(Rights | null)[]>('/api/rights', list),
  }),
];
