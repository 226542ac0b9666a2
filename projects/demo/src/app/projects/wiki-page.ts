import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import { RightsRequests } from '../server/rights-requests';
import { PROJECTS } from './project-data';

@Component({
  selector: 'app-wiki-page',
  imports: [RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <h1>{{ name() }}, page {{ id() }}</h1>
    <p class="lead">Each page is checked, and one answer of the server serves them all.</p>
    <nav class="actions" aria-label="Pages">
      @for (page of pages; track page) {
        <a class="button" [class.quiet]="page !== id()" [routerLink]="['..', page]">{{ page }}</a>
      }
    </nav>
    <p>Requests for rights in this project so far: {{ count() }}</p>
  `,
})
export class WikiPage {
  readonly projectId = input.required<string>();
  readonly id = input.required<string>();

  private readonly requests = inject(RightsRequests);
  protected readonly pages = Array.from({ length: 10 }, (_, at) => `${at + 1}`);
  protected readonly name = computed(() => PROJECTS.get(this.projectId()));
  protected readonly count = computed(
    () => this.requests.urls().filter((url) => url.includes(`/${this.projectId()}/`)).length,
  );
}
