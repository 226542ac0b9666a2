import { HttpClient } from '@angular/common/http';
import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { expireSession } from '../server/fake-server';

/** A form whose text outlasts the end of the session. */
@Component({
  selector: 'app-order-note',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <form (submit)="$event.preventDefault(); save()">
      <label for="note">Note for the warehouse</label>
      <textarea id="note" #note rows="3" required (input)="edit(note.value)"></textarea>
      <div class="actions">
        <button type="submit" class="button">Save</button>
        <button type="button" class="button quiet" (click)="expire()">Expire my session</button>
      </div>
      <p role="status">{{ status() }}</p>
    </form>
  `,
})
export class OrderNote {
  private readonly http = inject(HttpClient);
  private readonly text = signal('');
  /** The latest text that was sent, unless it failed. */
  private readonly sent = signal<{ text: string; isSaved: boolean } | null>(null);
  private readonly notice = signal('');

  protected readonly status = computed(() => {
    const sent = this.sent();
    if (this.notice() || sent?.text !== this.text()) return this.notice();
    return sent.isSaved ? 'Saved.' : 'Saving…';
  });

  protected edit(text: string): void {
    this.text.set(text);
    this.notice.set('');
  }

  protected expire(): void {
    expireSession();
    this.notice.set('The server has ended your session. Now write something, and save it.');
  }

  protected save(): void {
    const text = this.text();
    this.notice.set('');
    // As after a double click.
    if (this.sent()?.text === text) return;
    const attempt = { text, isSaved: false };
    this.sent.set(attempt);
    this.http.post('/api/notes', { note: text }).subscribe({
      next: () => this.sent.update((last) => (last === attempt ? { text, isSaved: true } : last)),
      error: () => {
        this.sent.update((last) => (last === attempt ? null : last));
        this.notice.set('Not saved.');
      },
    });
  }
}
