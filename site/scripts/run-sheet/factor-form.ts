import type { Factor } from '../../../core/problem/factor.ts';
import { find } from '../dom.ts';
import { fieldOf, fillFactor, readFactor } from '../factor-fields.ts';

/** The run sheet's rows of fields, one for each factor. */
export class FactorForm {
  readonly #list: HTMLElement;
  readonly #template: HTMLTemplateElement;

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
  }

  fill(factors: readonly Factor[], { fixRanges }: { fixRanges: boolean }): void {
    factors.forEach((factor, i) => {
      const row = this.#list.children[i];
      fillFactor(row, factor);
      fieldOf(row, 'low').readOnly = fieldOf(row, 'high').readOnly = fixRanges;
    });
  }

  read(): Factor[] {
    return [...this.#list.children].map(readFactor);
  }
}
