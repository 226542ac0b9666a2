/** Every dialog library marks its dialogs so, for screen readers. */
const DIALOGS = 'dialog, [role=dialog], [role=alertdialog]';

/** Without the library's own prompt, which closes by itself. */
export function openDialogsIn(document: Document): HTMLElement[] {
  return Array.from(document.querySelectorAll<HTMLElement>(DIALOGS)).filter(
    (dialog) => isOpen(dialog) && !dialog.closest('.sign-in-prompt'),
  );
}

/** A closed drawer is marked so, but so is a dialog that has another on top of it. */
export function isMarkedHidden(dialog: HTMLElement): boolean {
  return !!dialog.closest('[inert], [aria-hidden=true]');
}

/** Whether it may hold something of its user's that its own text does not show. */
export function takesText(dialog: HTMLElement): boolean {
  const typed = 'input:not([type=checkbox], [type=radio], [type=hidden], [type=button])';
  return !!dialog.querySelector(`${typed}, textarea, select, iframe`);
}

/** A drawer stays in the layout while it is closed. What `hide()` does makes no difference here. */
export function isOpen(dialog: HTMLElement): boolean {
  return dialog.getClientRects().length > 0 && getComputedStyle(dialog).visibility === 'visible';
}

/** Takes it out of sight and out of reach. Gives the function that undoes it. */
export function hide(dialog: HTMLElement): () => void {
  const { inert, style } = dialog;
  const { opacity } = style;
  dialog.inert = true;
  style.setProperty('opacity', '0', 'important');
  return () => {
    dialog.inert = inert;
    style.opacity = opacity;
  };
}
