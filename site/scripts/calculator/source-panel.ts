import { find } from '../dom.ts';

/** A text box takes seconds to lay out much more than this, so longer text is held as a file. */
const LONGEST_TYPED = 50_000;
const TYPING_PAUSE = 250;

export function asInput(text: string, name: string): string | File {
  return text.length > LONGEST_TYPED ? new File([text], name) : text;
}

/** The user's choices survive an edit below the first line, where the columns are still the same. */
export function hasSameColumns(a: string | File, b: string | File): boolean {
  const heading = (input: string | File): unknown =>
    typeof input === 'string' ? input.split('\n', 1)[0] : input;
  return heading(a) === heading(b);
}

interface Listeners {
  /** The design being edited was replaced or changed. */
  readonly onInput: (input: string | File, isPasted?: boolean) => void;
  readonly onFiles: (files: readonly File[]) => void;
}

/** Where a design comes in: the text box, the file picker, and drops anywhere on the page. */
export class SourcePanel {
  readonly #text = find(document, '#design-text', HTMLTextAreaElement);
  readonly #file = find(document, '#design-file-name', HTMLElement);
  #typing: ReturnType<typeof setTimeout> | undefined;
  readonly #onInput: Listeners['onInput'];

  constructor({ onInput, onFiles }: Listeners) {
    this.#onInput = onInput;
    this.#text.addEventListener('input', ({ inputType }) => {
      const isPasted = inputType === 'insertFromPaste';
      clearTimeout(this.#typing);
      this.#typing = setTimeout(() => this.flush(isPasted), isPasted ? 0 : TYPING_PAUSE);
    });
    this.#text.addEventListener('blur', () => this.flush());
    this.#text.addEventListener('paste', (event) => {
      const text = event.clipboardData?.getData('text') ?? '';
      const files = [...(event.clipboardData?.files ?? [])];
      // A spreadsheet puts a picture of the cells on the clipboard beside their text.
      if (text === '' && files.length > 0) onFiles(files);
      else if (text.length > LONGEST_TYPED) onInput(asInput(text, 'Pasted text'), true);
      else return;
      event.preventDefault();
    });

    const picker = find(document, '#design-file', HTMLInputElement);
    find(document, '#choose-file', HTMLButtonElement).addEventListener('click', () =>
      picker.click(),
    );
    picker.addEventListener('change', () => {
      if (picker.files?.length) onFiles([...picker.files]);
      picker.value = '';
    });

    const holdsFiles = (event: DragEvent): boolean =>
      event.dataTransfer?.types.includes('Files') ?? false;
    addEventListener('dragover', (event) => {
      if (!holdsFiles(event)) return;
      event.preventDefault();
      this.#text.classList.add('dropping');
    });
    addEventListener('dragleave', () => this.#text.classList.remove('dropping'));
    addEventListener('drop', (event) => {
      if (!holdsFiles(event)) return;
      event.preventDefault();
      this.#text.classList.remove('dropping');
      onFiles([...(event.dataTransfer?.files ?? [])]);
    });
  }

  /** What was typed before the script ran, or what the browser restored. */
  get text(): string {
    return this.#text.value;
  }

  /** What a refusal of the table itself is about. */
  get control(): HTMLElement {
    return this.#text;
  }

  /** Hands over what has been typed without waiting for a pause. */
  flush(isPasted = false): void {
    if (this.#typing === undefined) return;
    this.#cancel();
    this.#onInput(this.#text.value, isPasted);
  }

  show({ input }: { readonly input: string | File }): void {
    this.#cancel();
    const text = typeof input === 'string' ? input : '';
    if (this.#text.value !== text) this.#text.value = text;
    this.#file.textContent = typeof input === 'string' ? '' : input.name;
    this.#text.classList.toggle('replaced', typeof input !== 'string');
  }

  focus(): void {
    this.#text.focus();
  }

  #cancel(): void {
    clearTimeout(this.#typing);
    this.#typing = undefined;
  }
}
