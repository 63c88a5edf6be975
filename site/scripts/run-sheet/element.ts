import type { Criterion } from '../../../core/criteria/criterion.ts';
import type { Points } from '../../../core/region/points.ts';
import type { SheetDesign } from '../../../core/library/sheet-plan.ts';
import { Refusal } from '../../../core/refusal.ts';
import type { Factor } from '../../../core/problem/factor.ts';
import { parseTyped } from '../../../core/sheets/number.ts';
import { parseRunSheetFragment, runSheetFragment } from '../../lib/run-sheet-link.ts';
import { find } from '../dom.ts';
import { FactorForm } from './factor-form.ts';

export interface ShownDesign extends Omit<SheetDesign, 'columns'> {
  /** The factors that the design was made for. Only their units and steps can then be changed. */
  readonly columns?: readonly Factor[];
  /** Of the downloaded files. */
  readonly name?: string;
  /** Told the points' indices in the order of the runs, whenever that changes. */
  readonly onOrder?: (order: readonly number[]) => void;
}

const TYPING_PAUSE_MILLISECONDS = 300;

function randomSeed(): string {
  return String(1 + Math.floor(Math.random() * 9999));
}

/** The form is light. What makes and writes the sheet is fetched when one is first asked for. */
export class RunSheetElement extends HTMLElement {
  #design: ShownDesign = { points: [] };
  /** A design page keeps the form in its address, so that a bookmark brings the sheet back. */
  readonly #isPageDesign = this.dataset.points !== undefined;
  #isLive = false;
  #order = '';
  #timer?: ReturnType<typeof setTimeout>;
  readonly #form = new FactorForm(this);
  readonly #seed = find(this, '[name=seed]', HTMLInputElement);
  readonly #precise = find(this, '[name=full-precision]', HTMLInputElement);
  readonly #note = find(this, '.note', HTMLElement);
  readonly #result = find(this, '.result', HTMLElement);

  constructor() {
    super();
    const form = find(this, 'form', HTMLFormElement);
    this.#seed.value = randomSeed();
    form.addEventListener('submit', (event) => {
      event.preventDefault();
      void this.#update();
    });
    form.addEventListener('input', () => {
      clearTimeout(this.#timer);
      if (this.#isLive)
        this.#timer = setTimeout(() => void this.#update(), TYPING_PAUSE_MILLISECONDS);
    });
    find(this, '[name=shuffle]', HTMLButtonElement).addEventListener('click', () => {
      this.#seed.value = randomSeed();
      void this.#update();
    });
  }

  connectedCallback(): void {
    if (this.#isPageDesign) this.#openPageDesign();
  }

  async show(design: ShownDesign): Promise<void> {
    this.#prepare(design);
    await this.#update();
  }

  #prepare(design: ShownDesign): void {
    this.#design = design;
    this.#order = '';
    this.#form.reset(design.points[0].length);
    if (design.columns) this.#form.fill(design.columns, { isFixed: true });
    this.hidden = false;
  }

  #openPageDesign(): void {
    this.#prepare({
      points: JSON.parse(this.dataset.points ?? '') as Points,
      criterion: this.dataset.criterion as Criterion,
      name: this.dataset.name,
      origin: `From the catalog, at ${location.origin}${location.pathname}.`,
    });
    const follow = (): void => void this.#reporting(() => this.#followLink());
    addEventListener('hashchange', follow);
    follow();
  }

  async #followLink(): Promise<void> {
    const link = parseRunSheetFragment(location.hash);
    if (!link) return;
    this.parentElement?.scrollIntoView();
    if (link.factors.length !== this.#design.points[0].length) {
      throw new Refusal('The link is for another number of factors. Fill in the form instead.');
    }
    this.#form.fill(link.factors, { isFixed: false });
    this.#seed.value = link.seed ?? this.#seed.value;
    await this.#update();
  }

  async #update(): Promise<void> {
    this.#isLive = true;
    clearTimeout(this.#timer);
    await this.#reporting(async () => {
      const { viewSheet } = await import('./view.ts');
      const factors = this.#form.read();
      const seed = parseTyped(this.#seed.value);
      const { content, remark, isWarning, order } = viewSheet(
        { ...this.#design, columns: factors },
        { seed, fullPrecision: this.#precise.checked },
        this.#design.name,
      );
      const wasOpen = [...this.#result.querySelectorAll('details')].map(({ open }) => open);
      this.#result.replaceChildren(...content);
      this.#result.querySelectorAll('details').forEach((details, i) => (details.open = wasOpen[i]));
      this.#say(remark, isWarning ? 'note warning' : 'note');
      if (order.join() !== this.#order) this.#design.onOrder?.(order);
      this.#order = order.join();
      if (this.#isPageDesign) this.#remember(runSheetFragment(factors, seed));
    });
  }

  /** Links to other designs of as many factors take the form along. */
  #remember(fragment: string): void {
    history.replaceState(null, '', fragment);
    const table = new URL('../../', location.href).pathname;
    for (const link of document.querySelectorAll<HTMLAnchorElement>('a[data-neighbour]')) {
      if (link.pathname.startsWith(table)) link.hash = fragment;
    }
  }

  /** A fault takes the sheet away, so that one that no longer matches the form is never used. */
  async #reporting(task: () => Promise<void>): Promise<void> {
    try {
      await task();
    } catch (error) {
      this.#result.replaceChildren();
      const isRefusal = error instanceof Refusal;
      this.#say(
        isRefusal
          ? error.message
          : 'The run sheet could not be made. Check your connection and reload the page.',
        'note refusal',
      );
      if (!isRefusal) throw error;
    }
  }

  #say(text: string, className: string): void {
    this.#note.className = className;
    this.#note.textContent = text;
  }
}

customElements.define('run-sheet', RunSheetElement);
