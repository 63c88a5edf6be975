import type { SheetDesign } from '../../../core/library/sheet-plan.ts';
import { Refusal, refusalOf } from '../../../core/refusal.ts';
import type { Factor } from '../../../core/problem/factor.ts';
import { readNumber } from '../../../core/library/typed/numbers.ts';
import { paragraph } from '../../../core/words.ts';
import type { SheetLink } from '../../lib/run-sheet-link.ts';
import { find } from '../dom.ts';
import { clearMarks, markField } from '../refused-field.ts';
import { FactorForm } from './factor-form.ts';

export interface ShownDesign extends Omit<SheetDesign, 'columns'> {
  /** The factors that the design was made for. Only their units and steps can then be changed. */
  readonly columns?: readonly Factor[];
  /** Of the downloaded files. */
  readonly name?: string;
  /** Told what was chosen, and the points' indices in the order of the runs, for each sheet made. */
  readonly onSheet?: (chosen: SheetLink, order: readonly number[]) => void;
}

const TYPING_PAUSE_MILLISECONDS = 300;

function randomSeed(): string {
  return String(1 + Math.floor(Math.random() * 9999));
}

/** The form is light. What makes and writes the sheet is fetched when one is first asked for. */
export class RunSheetElement extends HTMLElement {
  #design: ShownDesign = { points: [] };
  #isLive = false;
  #timer?: ReturnType<typeof setTimeout>;
  readonly #form = new FactorForm(this);
  readonly #seed = find(this, '[name=seed]', HTMLInputElement);
  readonly #precise = find(this, '[name=full-precision]', HTMLInputElement);
  readonly #note = find(this, '.note', HTMLElement);
  readonly #result = find(this, '.result', HTMLElement);
  readonly #code = find(this, '.code', HTMLElement);

  constructor() {
    super();
    const form = find(this, 'form', HTMLFormElement);
    this.#seed.value = randomSeed();
    form.addEventListener('submit', (event) => {
      event.preventDefault();
      void this.#update({ isAsked: true });
    });
    form.addEventListener('input', () => {
      clearTimeout(this.#timer);
      if (this.#isLive)
        this.#timer = setTimeout(() => void this.#update(), TYPING_PAUSE_MILLISECONDS);
    });
    find(this, '[name=shuffle]', HTMLButtonElement).addEventListener('click', () => {
      this.#seed.value = randomSeed();
      void this.#update({ isAsked: true });
    });
  }

  async show(design: ShownDesign, chosen?: SheetLink | null): Promise<void> {
    this.#prepare(design);
    if (chosen) this.#choose(chosen);
    await this.#update();
  }

  #prepare(design: ShownDesign): void {
    this.#design = design;
    this.#form.reset(design.points[0].length, design.columns);
    this.hidden = false;
  }

  #choose({ factors, seed, fullPrecision }: SheetLink): void {
    if (factors.length > 0 && factors.length !== this.#design.points[0].length) {
      throw new Refusal('The link is for another number of factors. Fill in the form instead.');
    }
    this.#form.fill(factors);
    this.#seed.value = seed ?? this.#seed.value;
    this.#precise.checked = fullPrecision;
  }

  /** Only one who has asked for the sheet is taken to a field at fault, not one who is typing. */
  async #update({ isAsked = false } = {}): Promise<void> {
    this.#isLive = true;
    clearTimeout(this.#timer);
    await this.#reporting(async () => {
      const { viewSheet } = await import('./view.ts');
      const factors = this.#form.read();
      const [seed, fullPrecision] = [readNumber(this.#seed.value), this.#precise.checked];
      if (!Number.isSafeInteger(seed)) {
        throw refusalOf('seed', 'The shuffle number must be a whole number.');
      }
      const { content, code, remark, isWarning, order } = viewSheet(
        { ...this.#design, columns: factors },
        { seed, fullPrecision },
        this.#design.name,
      );
      const wasOpen = [...this.#code.querySelectorAll('details')].map(({ open }) => open);
      code.forEach((details, i) => (details.open = wasOpen[i]));
      this.#result.replaceChildren(...content);
      this.#code.replaceChildren(...code);
      this.#say(paragraph([...this.#form.notes, remark]), isWarning ? 'note warning' : 'note');
      this.#design.onSheet?.({ factors, seed: String(seed), fullPrecision }, order);
    }, isAsked);
  }

  /** A fault takes the sheet away, so that one that no longer matches the form is never used. */
  async #reporting(task: () => Promise<void>, isAsked = false): Promise<void> {
    try {
      await task();
    } catch (error) {
      this.#result.replaceChildren();
      this.#code.replaceChildren();
      if (!(error instanceof Refusal)) {
        const message =
          'The run sheet could not be made. Check your connection and reload the page.';
        this.#say(message, 'note refusal');
        throw error;
      }
      this.#say(paragraph([error.message, ...this.#form.notes]), 'note refusal');
      const field = error.field === 'seed' ? this.#seed : this.#form.fieldAt(error.field);
      if (field) markField(field, this.#note, isAsked);
    }
  }

  #say(text: string, className: string): void {
    clearMarks(this, this.#note);
    this.#note.className = className;
    this.#note.textContent = text;
  }
}

customElements.define('run-sheet', RunSheetElement);
