import { factorOfFields, readFields } from '../../../core/library/typed/amounts.ts';
import type { Factor } from '../../../core/problem/factor.ts';
import { find } from '../dom.ts';
import { fieldOf, fillFactor, refusedIn, typedIn } from '../factor-fields.ts';

/** The run sheet's rows of fields, one for each factor. */
export class FactorForm {
  readonly #list: HTMLElement;
  readonly #template: HTMLTemplateElement;
  #fixed: readonly Factor[] = [];

  constructor(root: Element) {
    this.#list = find(root, '.factors', HTMLElement);
    this.#template = find(root, 'template', HTMLTemplateElement);
  }

  /** The model and the constraints speak of the names and ranges of `fixed`, so those stay. */
  reset(factors: number, fixed: readonly Factor[] = []): void {
    const rows = Array.from({ length: factors }, (_, i) => {
      const row = find(document.importNode(this.#template.content, true), '.factor', HTMLElement);
      row.ariaLabel = `Factor ${i + 1}`;
      row.hidden = fixed.at(i)?.categories !== undefined;
      fieldOf(row, 'name').placeholder = `x${i + 1}`;
      for (const name of ['name', 'low', 'high']) fieldOf(row, name).readOnly = i < fixed.length;
      return row;
    });
    this.#list.replaceChildren(...rows);
    this.#fixed = fixed;
    this.fill(fixed);
  }

  fill(factors: readonly Factor[]): void {
    factors.forEach((factor, i) => {
      const { name, low, high } = this.#fixed.at(i) ?? factor;
      fillFactor(this.#list.children[i], { ...factor, name, low, high });
    });
  }

  read(): Factor[] {
    return [...this.#list.children].map((row, i) => {
      const fixed = this.#fixed.at(i);
      return fixed?.categories ? fixed : { ...fixed, ...factorOfFields(typedIn(row), i) };
    });
  }

  /** How what can be read in two ways was read. */
  get notes(): string[] {
    return [...this.#list.children].flatMap((row) => readFields(typedIn(row)).notes);
  }

  fieldAt(field?: string): HTMLElement | null {
    return refusedIn(this.#list, field);
  }
}
