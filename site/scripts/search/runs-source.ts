import type { Points } from '../../../core/region/points.ts';
import { Refusal } from '../../../core/refusal.ts';
import { designText } from '../../../core/library/links/calculator-link.ts';
import type { GivenRuns } from '../../../core/library/request/given-runs.ts';
import { el, find } from '../dom.ts';
import { questionsTo } from '../worker-channel.ts';
import type { FactorRows } from './factor-rows.ts';
import type { ReadQuestion } from './read-worker.ts';

const TYPING_PAUSE_MILLISECONDS = 300;

const askToRead = questionsTo<ReadQuestion, GivenRuns>(
  () => new Worker(new URL('./read-worker.ts', import.meta.url), { type: 'module' }),
);

/** The runs to keep or to improve: pasted, or in a file. */
export class RunsSource {
  readonly #text = find(document, '#given-text', HTMLTextAreaElement);
  readonly #picker = find(document, '#given-file', HTMLInputElement);
  readonly #summary = find(document, '#given-summary', HTMLElement);
  readonly #adopt = find(document, '#adopt-factors', HTMLButtonElement);
  readonly #rows: FactorRows;
  readonly #onRead: (given: GivenRuns, isAdopted: boolean) => void;
  #file: File | undefined;
  #lastRead: string | File | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(rows: FactorRows, onRead: (given: GivenRuns, isAdopted: boolean) => void) {
    this.#rows = rows;
    this.#onRead = onRead;
    this.#text.addEventListener('input', () => {
      this.#file = undefined;
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => this.#preview(), TYPING_PAUSE_MILLISECONDS);
    });
    this.#text.addEventListener('drop', (event) => {
      if (!event.dataTransfer?.files.length) return;
      event.preventDefault();
      this.#open(event.dataTransfer.files[0]);
    });
    find(document, '#choose-given', HTMLButtonElement).addEventListener('click', () =>
      this.#picker.click(),
    );
    this.#picker.addEventListener('change', () => {
      if (this.#picker.files?.length) this.#open(this.#picker.files[0]);
      this.#picker.value = '';
    });
    this.#adopt.addEventListener('click', () => {
      rows.isDescribed = false;
      this.#lastRead = undefined;
      this.#text.focus();
      this.#preview();
    });
  }

  fill(names: readonly string[], runs: Points | undefined): void {
    this.#file = undefined;
    this.#text.value = runs ? designText(names, runs) : '';
    this.#summary.replaceChildren();
    this.#adopt.hidden = true;
  }

  /** Fills in the factors too, unless the user has described them. */
  async read(): Promise<GivenRuns> {
    clearTimeout(this.#timer);
    const input = this.#file ?? this.#text.value;
    if (typeof input === 'string' && input.trim() === '') {
      throw new Refusal('Paste your runs or choose their file, or ask for a new design.');
    }
    const rows = this.#rows;
    this.#adopt.hidden = !rows.isDescribed;
    const described = rows.isDescribed ? rows.read() : undefined;
    const isSplit = described?.some(({ hardToChange }) => hardToChange) ?? true;
    const source = typeof input === 'string' ? undefined : input.name;
    const given = await askToRead({
      input,
      choices: {
        ...{ described, isComplete: rows.isDescribed, source, asRun: true, partial: true },
        hardToChange: isSplit ? undefined : [],
      },
    });
    if (!rows.isDescribed) rows.fill(given.factors);
    this.#summary.replaceChildren(
      el('p', { class: 'note' }, given.account),
      ...given.warnings.map((warning) => el('p', { class: 'note warning' }, warning)),
    );
    this.#onRead(given, !rows.isDescribed && input !== this.#lastRead);
    this.#lastRead = input;
    return given;
  }

  #open(file: File): void {
    this.#file = file;
    this.#text.value = '';
    this.#preview();
  }

  #preview(): void {
    this.#summary.replaceChildren();
    if (!this.#file && this.#text.value.trim() === '') return;
    this.read().catch((error: Error) =>
      this.#summary.replaceChildren(el('p', { class: 'note refusal' }, error.message)),
    );
  }
}
