import { HttpClient, httpResource } from '@angular/common/http';
import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { IfAllowed } from 'ngx-route-security';
import { Accounts } from '../auth/accounts';
import { OrderNote } from './order-note';

interface Order {
  readonly id: string;
  readonly total: string;
  readonly isRefunded: boolean;
}

@Component({
  selector: 'app-orders',
  imports: [IfAllowed, OrderNote],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <h1>Orders</h1>
    <table>
      <thead>
        <tr>
          <th>Order</th>
          <th>Total</th>
          <th>Status</th>
        </tr>
      </thead>
      <tbody>
        @for (order of orders.hasValue() ? orders.value() : []; track order.id) {
          <tr>
            <td>{{ order.id }}</td>
            <td>{{ order.total }}</td>
            <td>
              @if (order.isRefunded) {
                Refunded
              } @else {
                <button
                  *ifAllowed="managers; else paid"
                  type="button"
                  class="button quiet"
                  (click)="refund(order.id)"
                >
                  Refund
                </button>
                <ng-template #paid>Paid</ng-template>
              }
            </td>
          </tr>
        }
      </tbody>
    </table>
    @if (problem() || orders.error()) {
      <p role="alert">{{ problem() || 'The orders could not be loaded.' }}</p>
    }
    @if (hasSession) {
      <app-order-note />
    }
  `,
})
export class Orders {
  protected readonly hasSession = !!inject(Accounts, { optional: true });
  protected readonly managers = { rolesAllowed: ['MANAGER'] };
  protected readonly orders = httpResource<Order[]>(() => '/api/orders');
  protected readonly problem = signal('');
  private readonly http = inject(HttpClient);

  protected refund(id: string): void {
    this.problem.set('');
    this.http.post('/api/refunds', { id }).subscribe({
      next: () => this.orders.reload(),
      error: () => this.problem.set(`${id} was not refunded.`),
    });
  }
}
