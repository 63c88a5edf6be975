import { find } from '../dom.ts';
import { clearMarks, markField } from '../refused-field.ts';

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
  controls.forEach((control, i) => markField(control, note, takesFocus && i === 0));
}
