import type { Factor } from '../../../core/problem/factor.ts';
import { find } from '../dom.ts';
import { fieldOf, fillFactor, readFactor } from '../factor-fields.ts';

/** The run sheet's rows of fields, one for each factor. */
export class FactorForm {
  readonly #list: HTMLElement;
  readonly #template: HTMLTemplateElement;
  #fixed: readonly Factor[] = [];

  constructor(root: Element) {
    this.#list = find(root, '.factors', HTMLElement);
    this.#template = find(root, 'template', HTMLTemplateElement);
  }

  reset(factors: number): void {
    const rows = Array.from({ length: factors }, (_, i) => {
      const row = find(document.importNode(this.#template.content, true), '.factor', HTMLElement);
      row.ariaLabel = `Factor ${i + 1}`;
      fieldOf(row, 'name').placeholder = `x${i + 1}`;
      return row;
    });
    this.#list.replaceChildren(...rows);
    this.#fixed = [];
  }

  fill(factors: readonly Factor[], { isFixed }: { isFixed: boolean }): void {
    this.#fixed = isFixed ? factors : [];
    factors.forEach((factor, i) => {
      const row = this.#list.children[i];
      fillFactor(row, factor);
      // The model and the constraints speak of these.
      for (const name of ['name', 'low', 'high'] as const) fieldOf(row, name).readOnly = isFixed;
      row.toggleAttribute('hidden', factor.categories !== undefined);
    });
  }

  read(): Factor[] {
    return [...this.#list.children].map((row, i) => {
      const fixed = this.#fixed.at(i);
      return fixed?.categories ? fixed : { ...fixed, ...readFactor(row) };
    });
  }
}
