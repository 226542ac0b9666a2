import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  linkedSignal,
} from '@angular/core';
import { RouterLink } from '@angular/router';
import { AccessPipe, AccessRules, IfAllowed, injectAccess } from 'ngx-route-security';
import { RightsRequests } from '../server/rights-requests';
import { DOCUMENTS, PROJECTS } from './project-data';

@Component({
  selector: 'app-documents',
  imports: [AccessPipe, IfAllowed, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <h1>{{ name() }}</h1>
    <p class="lead">
      You {{ owner().granted ? 'own' : 'view' }} this project. The rights to all of its documents
      come in one request.
    </p>
    <table>
      <thead>
        <tr>
          <th>
            <a [routerLink]="[]" [queryParams]="{ sort: sort() === 'za' ? 'az' : 'za' }"
              >Document</a
            >
          </th>
          <th>Actions</th>
        </tr>
      </thead>
      <tbody>
        @for (row of rows(); track row.id) {
          @let edit = editors | access: { documentId: row.id };
          <tr>
            <td>{{ row.title }}{{ row.isSigned ? ' (signed)' : '' }}</td>
            <td>
              <div class="actions">
                <button
                  type="button"
                  class="button quiet"
                  [disabled]="!edit.granted"
                  (click)="status.set('You may edit ' + row.title + '.')"
                >
                  Edit
                </button>
                <button
                  *ifAllowed="deleters; params: { documentId: row.id }"
                  type="button"
                  class="button quiet"
                  (click)="status.set('You may delete ' + row.title + '.')"
                >
                  Delete
                </button>
              </div>
            </td>
          </tr>
        }
      </tbody>
    </table>
    <p><a routerLink="pages/1">Read the wiki</a></p>
    <p>Requests for rights so far: {{ requests.urls().length }}</p>
    <p role="status">{{ status() }}</p>
  `,
})
export class Documents {
  readonly projectId = input.required<string>();
  readonly sort = input<string>();

  protected readonly editors: AccessRules = { rightsIn: 'document', authoritiesRequired: ['edit'] };
  protected readonly deleters: AccessRules = { ...this.editors, authoritiesRequired: ['delete'] };
  protected readonly owner = injectAccess({ rightsIn: 'project', rolesAllowed: ['OWNER'] });
  protected readonly requests = inject(RightsRequests);
  protected readonly status = linkedSignal({ source: this.projectId, computation: () => '' });
  protected readonly name = computed(() => PROJECTS.get(this.projectId()));
  protected readonly rows = computed(() =>
    DOCUMENTS.filter(({ projectId }) => projectId === this.projectId()).sort(
      (a, b) => a.title.localeCompare(b.title) * (this.sort() === 'za' ? -1 : 1),
    ),
  );
}
