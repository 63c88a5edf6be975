const MARK = 'aria-invalid';
const DESCRIPTION = 'aria-describedby';

/** Marks the field that a refusal is about, and ties it to the note that says why. */
export function markField(field: HTMLElement, note: HTMLElement, isFocused: boolean): void {
  field.setAttribute(MARK, 'true');
  field.setAttribute(DESCRIPTION, `${note.id} ${field.getAttribute(DESCRIPTION) ?? ''}`.trim());
  const fold = field.closest('details');
  if (fold) fold.open = true;
  if (!isFocused) return;
  field.focus({ preventScroll: true });
  field.scrollIntoView({ block: 'center' });
}

export function clearMarks(form: Element, note: HTMLElement): void {
  for (const field of form.querySelectorAll(`[${MARK}]`)) {
    field.removeAttribute(MARK);
    const others = field.getAttribute(DESCRIPTION)?.replace(note.id, '').trim();
    if (others) field.setAttribute(DESCRIPTION, others);
    else field.removeAttribute(DESCRIPTION);
  }
}
