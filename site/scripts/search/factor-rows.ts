import { MAX_FACTORS } from '../../../core/region/points.ts';
import type { Factor } from '../../../core/problem/factor.ts';
import { find } from '../dom.ts';
import { fieldOf, fillFactor, nameIn, readFactor } from '../factor-fields.ts';

const FIRST_ROWS = 3;

/** The form's factors, a row of fields for each. */
export class FactorRows {
  /** Until the user has described the factors, a table of runs may do so. */
  isDescribed = false;
  readonly #list = find(document, '#factor-rows', HTMLElement);
  readonly #template = find(document, '#factor-row', HTMLTemplateElement);
  readonly #add = find(document, '#add-factor', HTMLButtonElement);
  readonly #onChange: () => void;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
    this.#list.addEventListener('input', () => (this.isDescribed = true));
    this.#add.addEventListener('click', () => {
      fieldOf(this.#append(), 'name').focus();
      this.#edited();
    });
    for (let row = 0; row < FIRST_ROWS; row++) this.#append();
  }

  get names(): string[] {
    return [...this.#list.children].map(nameIn);
  }

  fill(factors: readonly Factor[]): void {
    this.#list.replaceChildren();
    for (const factor of factors) fillFactor(this.#append(), factor);
  }

  read(): Factor[] {
    return [...this.#list.children].map(readFactor);
  }

  #append(): HTMLElement {
    const row = find(document.importNode(this.#template.content, true), 'fieldset', HTMLElement);
    find(row, 'button', HTMLButtonElement).addEventListener('click', () => {
      row.remove();
      this.#renumber();
      this.#add.focus();
      this.#edited();
    });
    this.#list.append(row);
    this.#renumber();
    return row;
  }

  #edited(): void {
    this.isDescribed = true;
    this.#onChange();
  }

  #renumber(): void {
    const rows = [...this.#list.children];
    rows.forEach((row, i) => {
      const remove = find(row, 'button', HTMLButtonElement);
      row.ariaLabel = `Factor ${i + 1}`;
      remove.ariaLabel = `Remove factor ${i + 1}`;
      remove.disabled = rows.length === 1;
      fieldOf(row, 'name').placeholder = `x${i + 1}`;
    });
    this.#add.disabled = rows.length >= MAX_FACTORS;
  }
}
