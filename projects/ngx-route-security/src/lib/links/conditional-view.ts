import {
  ChangeDetectorRef,
  computed,
  effect,
  inject,
  Signal,
  TemplateRef,
  untracked,
  ViewContainerRef,
} from '@angular/core';
import { Answer } from './live-answer';

/** Shows the host template on `true`, `otherwise` on `false`, and nothing while it is not known. */
export function renderConditionally(
  answer: () => Answer,
  otherwise: Signal<TemplateRef<unknown> | null | undefined>,
): void {
  const container = inject(ViewContainerRef);
  const host = inject(ChangeDetectorRef);
  const own = inject<TemplateRef<unknown>>(TemplateRef);
  const shown = computed(() => {
    const granted = answer();
    return granted === undefined ? null : granted ? own : otherwise();
  });
  effect(() => {
    const template = shown();
    untracked(() => {
      container.clear();
      if (template) container.createEmbeddedView(template);
      // An effect alone refreshes no query, so a tab group would keep a tab that is gone.
      host.markForCheck();
    });
  });
}
