import { Dialog } from '@angular/cdk/dialog';
import { HttpErrorResponse } from '@angular/common/http';
import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { exhaustMap, filter, interval, Observable, onErrorResumeNextWith, retry } from 'rxjs';
import { API } from './api';
import { setup } from './setup';

/** It lives outside the router's outlet, and saves by itself as long as it is there. */
@Component({
  selector: 'app-remark-dialog',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: '<label>Remark <input #remark (input)="text = remark.value" /></label>',
})
class RemarkDialog {
  protected text = '';

  constructor() {
    const api = inject(API);
    const save = () => api.save(this.text).pipe(onErrorResumeNextWith());
    interval(100)
      .pipe(
        filter(() => !!this.text),
        exhaustMap(save),
        takeUntilDestroyed(),
      )
      .subscribe();
  }
}

/** A form with unsaved work. It logs each outcome, since a destroyed page shows none. */
@Component({
  selector: 'app-note-page',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <h1>note</h1>
    <label>Note <input #note (input)="isUnsaved = true" /></label>
    <button type="button" (click)="save(note.value)">Save</button>
    <button type="button" (click)="load()">Load</button>
    <button type="button" (click)="addRemark()">Add a remark</button>
    <p id="outcome">{{ outcome() }}</p>
  `,
})
export class NotePage {
  private readonly api = inject(API);
  private readonly dialog = inject(Dialog);
  protected readonly outcome = signal('');
  isUnsaved = false;

  protected addRemark(): void {
    this.dialog.open(RemarkDialog, { disableClose: true });
  }

  protected save(text: string): void {
    for (let i = 0; i < (setup.save?.times ?? 1); i++)
      this.follow(this.api.save(text), () => (this.isUnsaved = false));
  }

  protected load(): void {
    for (let page = 0; page < (setup.load?.times ?? 1); page++) this.follow(this.api.load(page));
  }

  private follow(request: Observable<unknown>, onSuccess?: () => void): void {
    request.pipe(retry({ count: setup.save?.retries ?? 0, delay: 100 })).subscribe({
      next: (answer) => {
        onSuccess?.();
        this.report(`done ${typeof answer === 'string' ? answer : JSON.stringify(answer)}`);
      },
      error: ({ status }: HttpErrorResponse) => this.report(`failed ${status}`),
    });
  }

  private report(outcome: string): void {
    this.outcome.set(outcome);
    console.info(`outcome: ${outcome}`);
  }
}
