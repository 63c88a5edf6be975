import { factorOfFields, readFields } from '../../../core/library/typed/amounts.ts';
import { readCategories, writeNames } from '../../../core/library/typed/lists.ts';
import { MAX_FACTORS } from '../../../core/region/points.ts';
import { categoricalFactor, type Factor } from '../../../core/problem/factor.ts';
import { find } from '../dom.ts';
import { fieldOf, fillFactor, nameIn, refusedIn, typedIn } from '../factor-fields.ts';
import { controlsIn, setValues, valuesOf, type FieldValues } from './field-values.ts';

const FIRST_ROWS = 3;

/** What the rest of the form says of the rows. */
export interface Asked {
  readonly hasKinds: boolean;
  readonly hasHard: boolean;
  readonly total: number;
}

/** The form's factors, a row of fields for each. */
export class FactorRows {
  /** Until the user has described the factors, a table of runs may do so. */
  isDescribed = false;
  readonly #list = find(document, '#factor-rows', HTMLElement);
  readonly #template = find(document, '#factor-row', HTMLTemplateElement);
  readonly #add = find(document, '#add-factor', HTMLButtonElement);

  constructor() {
    this.#list.addEventListener('input', () => (this.isDescribed = true));
    this.#add.addEventListener('click', () => {
      const last = this.#rows.at(-1);
      const row = this.#append();
      if (last?.dataset.kind === 'component') setValues(controlsIn(row), { kind: 'component' });
      this.#edited();
      fieldOf(row, 'name').focus();
    });
    for (let row = 0; row < FIRST_ROWS; row++) this.#append();
  }

  get #rows(): HTMLElement[] {
    return [...this.#list.querySelectorAll('fieldset')];
  }

  get names(): string[] {
    return this.#rows.map(nameIn);
  }

  get isMixture(): boolean {
    return this.#rows.some((row) => row.dataset.kind === 'component');
  }

  get values(): FieldValues[] {
    return this.#rows.map((row) => valuesOf(controlsIn(row)));
  }

  set values(rows: readonly FieldValues[]) {
    this.#list.replaceChildren();
    for (const values of rows) setValues(controlsIn(this.#append()), values);
  }

  /** How what can be read in two ways was read. */
  get notes(): string[] {
    return this.#rows.flatMap((row) =>
      row.dataset.kind === 'categorical'
        ? readCategories(fieldOf(row, 'categories').value).notes
        : readFields(typedIn(row)).notes,
    );
  }

  fill(factors: readonly Factor[]): void {
    this.values = factors.map(({ name, categories, component, hardToChange = false }) => ({
      name,
      kind: categories ? 'categorical' : component ? 'component' : 'numeric',
      categories: writeNames(categories ?? []),
      hard: hardToChange,
    }));
    this.#rows.forEach((row, i) => factors[i].categories || fillFactor(row, factors[i]));
  }

  read({ hasKinds, hasHard, total }: Asked): Factor[] {
    return this.#rows.map((row, i) => {
      const { kind, categories, hard } = valuesOf(controlsIn(row));
      const held = hasHard && hard === true && { hardToChange: true };
      if (hasKinds && kind === 'categorical') {
        return {
          ...categoricalFactor(nameIn(row), readCategories(String(categories)).value),
          ...held,
        };
      }
      return hasKinds && kind === 'component'
        ? { ...factorOfFields(typedIn(row), i, [0, total]), component: true, ...held }
        : { ...factorOfFields(typedIn(row), i), ...held };
    });
  }

  /** Gives each row the fields of its kind. */
  refresh({ hasKinds, total }: Asked): void {
    for (const row of this.#rows) {
      const kind = hasKinds ? find(row, 'select', HTMLSelectElement).value : 'numeric';
      row.dataset.kind = kind;
      fieldOf(row, 'low').placeholder = kind === 'component' ? '0' : '−1';
      fieldOf(row, 'high').placeholder = kind === 'component' ? String(total || '') : '1';
    }
  }

  fieldAt(field?: string): HTMLElement | null {
    return refusedIn(this.#list, field);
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
    this.#list.dispatchEvent(new Event('input', { bubbles: true }));
  }

  #renumber(): void {
    const rows = this.#rows;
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
