import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { IfAllowed } from 'ngx-route-security';
import { Accounts } from '../auth/accounts';
import { OrderNote } from './order-note';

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
        @for (order of orders; track order.id) {
          <tr>
            <td>{{ order.id }}</td>
            <td>{{ order.total }}</td>
            <td>
              @if (refunded().includes(order.id)) {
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
    @if (hasServer) {
      <app-order-note />
    }
  `,
})
export class Orders {
  protected readonly hasServer = !!inject(Accounts, { optional: true });
  protected readonly managers = { rolesAllowed: ['MANAGER'] };
  protected readonly refunded = signal<string[]>([]);
  protected readonly orders = [
    { id: 'A-1041', total: '€240' },
    { id: 'A-1042', total: '€89' },
    { id: 'A-1043', total: '€1,310' },
  ];

  protected refund(id: string): void {
    this.refunded.update((ids) => [...ids, id]);
  }
}
