import { HttpClient } from '@angular/common/http';
import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';

/** A form with unsaved work, which objects to the document's leaving as long as it has some. */
@Component({
  selector: 'app-note-form',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { '(window:beforeunload)': 'objectTo($event)' },
  template: `
    <h1>form</h1>
    <label>Note <input #note (input)="state.set('unsaved')" /></label>
    <button type="button" (click)="save(note.value)">Save</button>
    <p id="state">{{ state() }}</p>
  `,
})
export class NoteForm {
  private readonly http = inject(HttpClient);
  protected readonly state = signal('');

  protected save(note: string): void {
    this.http.post('/api/save', { note }).subscribe({
      next: () => this.state.set('saved'),
      error: ({ status }) => this.state.set(`unsaved (${status})`),
    });
  }

  protected objectTo(event: Event): void {
    if (this.state().startsWith('unsaved')) event.preventDefault();
  }
}
