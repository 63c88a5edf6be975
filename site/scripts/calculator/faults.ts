import { el, find } from '../dom.ts';
import { clearMarks, markField } from '../refused-field.ts';

/** The refusal itself may be a screen away from its field. A screen reader has heard it already. */
const echo = el('p', { class: 'note refusal echo', 'aria-hidden': 'true' });

function isTyping(): boolean {
  return document.activeElement?.matches('textarea, input[type=text]') ?? false;
}

/**
 * Marks the controls that `#refusal` is about, and no others of the table and its problem. The first
 * takes the focus when it is newly at fault, unless that would break into the user's typing.
 */
export function markFaults(controls: readonly HTMLElement[]): void {
  const note = find(document, '#refusal', HTMLElement);
  const takesFocus = controls.at(0)?.ariaInvalid !== 'true' && !isTyping();
  for (const part of document.querySelectorAll('#source, #reading, #problem'))
    clearMarks(part, note);
  echo.remove();
  echo.textContent = note.textContent;
  controls.at(0)?.closest('#reading li, #reading .ticks, #problem > div')?.append(echo);
  controls.forEach((control, i) => markField(control, note, takesFocus && i === 0));
}
