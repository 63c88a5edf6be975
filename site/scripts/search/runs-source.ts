import type { Points } from '../../../core/region/points.ts';
import { Refusal } from '../../../core/refusal.ts';
import { designText } from '../../../core/library/links/calculator-link.ts';
import { describeRead } from '../../../core/report/words.ts';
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
  readonly #onRead: (runs: number) => void;
  #file: File | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(rows: FactorRows, onRead: (runs: number) => void) {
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

  /** The runs in natural units. Fills in the factors too, unless the user has described them. */
  async read(): Promise<Points> {
    clearTimeout(this.#timer);
    const input = this.#file ?? this.#text.value;
    if (typeof input === 'string' && input.trim() === '') {
      throw new Refusal('Paste your runs or choose their file, or ask for a new design.');
    }
    const rows = this.#rows;
    this.#adopt.hidden = !rows.isDescribed;
    const { factors, settings, setAside, warnings } = await askToRead({
      input,
      names: rows.isDescribed ? rows.names : null,
    });
    if (!rows.isDescribed) rows.fill(factors);
    const source = typeof input === 'string' ? undefined : input.name;
    const columns = factors.map(({ name }) => name);
    this.#summary.replaceChildren(
      el('p', { class: 'note' }, describeRead(settings.length, columns, setAside, source)),
      ...warnings.map((warning) => el('p', { class: 'note warning' }, warning)),
    );
    this.#onRead(settings.length);
    return settings;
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
