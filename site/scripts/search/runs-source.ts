import { designText } from '../../../core/library/links/calculator-link.ts';
import type { GivenRuns } from '../../../core/library/request/given-runs.ts';
import type { OpenRequest } from '../../../core/library/request/request.ts';
import { headingOf, labelOf, type Factor } from '../../../core/problem/factor.ts';
import { concerning, Refusal, refusalOf } from '../../../core/refusal.ts';
import { checkSize } from '../../../core/sheets/limits.ts';
import { el, find } from '../dom.ts';
import { questionsTo } from '../worker-channel.ts';
import type { ReadQuestion } from './read-worker.ts';

/** As plain data, so that it can outlast a reload. */
export interface ChosenFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** The name of the field. */
export const GIVEN = 'given';

const askToRead = questionsTo<ReadQuestion, GivenRuns>(
  () => new Worker(new URL('./read-worker.ts', import.meta.url), { type: 'module' }),
);

/** A link's runs to keep or to improve, as a table that reads back as them. */
export function givenText({ factors, keep, start, groups }: OpenRequest): string {
  const runs = keep ?? start;
  if (!runs) return '';
  const noun = factors.some(({ hardToChange }) => hardToChange) ? 'Whole plot' : 'Block';
  const isGrouped = groups?.length === runs.length && groups.some((group) => group !== groups[0]);
  return designText(
    [...(isGrouped ? [noun] : []), ...factors.map(headingOf)],
    runs.map((run, r) => [
      ...(isGrouped ? [groups[r] + 1] : []),
      ...run.map((setting, i) => labelOf(factors[i], setting)),
    ]),
  );
}

/** The runs to keep or to improve: pasted, or in a file. */
export class RunsSource {
  readonly #text = find(document, '#given-text', HTMLTextAreaElement);
  readonly #summary = find(document, '#given-summary', HTMLElement);
  #file: ChosenFile | undefined;

  constructor(onRefusal: (error: unknown) => void) {
    const picker = find(document, '#given-file', HTMLInputElement);
    const open = (file: File): void => void this.#open(file).catch(onRefusal);
    this.#text.addEventListener('input', () => (this.file = undefined));
    this.#text.addEventListener('drop', (event) => {
      if (!event.dataTransfer?.files.length) return;
      event.preventDefault();
      open(event.dataTransfer.files[0]);
    });
    find(document, '#choose-given', HTMLButtonElement).addEventListener('click', () =>
      picker.click(),
    );
    picker.addEventListener('change', () => {
      if (picker.files?.length) open(picker.files[0]);
      picker.value = '';
    });
  }

  get file(): ChosenFile | undefined {
    return this.#file;
  }

  set file(file: ChosenFile | undefined) {
    this.#file = file;
    this.#text.placeholder = file?.name ?? '';
    this.#summary.replaceChildren();
  }

  /** Empty if nothing is given. */
  get input(): string | Uint8Array {
    return this.#file?.bytes ?? (this.#text.value.trim() && this.#text.value);
  }

  /** Without `described`, the table tells the factors too. */
  async read(described?: readonly Factor[]): Promise<GivenRuns> {
    const { input } = this;
    if (input === '') {
      throw refusalOf(GIVEN, 'Paste your runs or choose their file, or ask for a new design.');
    }
    const isSplit = described?.some(({ hardToChange }) => hardToChange) ?? true;
    const choices = {
      ...{ described, isComplete: described !== undefined, source: this.#file?.name },
      ...{ asRun: true, partial: true, hardToChange: isSplit ? undefined : [] },
    };
    try {
      const given = await askToRead({ input, choices });
      this.#summary.replaceChildren(
        el('p', { class: 'note' }, given.account),
        ...given.warnings.map((warning) => el('p', { class: 'note warning' }, warning)),
      );
      return given;
    } catch (error) {
      this.#summary.replaceChildren();
      throw error instanceof Refusal ? refusalOf(GIVEN, error.message) : error;
    }
  }

  async #open(file: File): Promise<void> {
    concerning(GIVEN, () => checkSize(file.size));
    this.file = { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
    this.#text.value = '';
    this.#summary.dispatchEvent(new Event('input', { bubbles: true }));
  }
}
