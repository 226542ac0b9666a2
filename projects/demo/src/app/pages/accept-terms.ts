import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { RouteSecurityManager } from 'ngx-route-security';
import { Terms } from '../auth/terms';

@Component({
  selector: 'app-accept-terms',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <h1>Terms of use</h1>
    <p class="lead">This gate comes before every page that needs a sign-in.</p>
    <button type="button" class="button" (click)="accept()">Accept and continue</button>
  `,
})
export class AcceptTerms {
  private readonly terms = inject(Terms);
  private readonly security = inject(RouteSecurityManager);

  protected accept(): void {
    this.terms.accept();
    void this.security.resumeNavigation();
  }
}
