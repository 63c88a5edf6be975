import type { Link } from '../../../core/library/links/calculator-link.ts';
import { readNumber } from '../../../core/library/typed/numbers.ts';
import { find } from '../dom.ts';

export type ProblemChoices = Omit<Link, 'designs' | 'criterion'>;

const LISTED = 'listed';

/** The model, the region and the constraints, which hold for every design on the page. */
export class ProblemPanel {
  readonly #panel = find(document, '#problem', HTMLDetailsElement);
  readonly #model = find(document, '#model', HTMLSelectElement);
  readonly #terms = find(document, '#terms', HTMLInputElement);
  readonly #region = find(document, '#region', HTMLSelectElement);
  readonly #constraints = find(document, '#constraints', HTMLTextAreaElement);
  readonly #ratio = find(document, '#variance-ratio', HTMLInputElement);
  #hasGroups = false;

  constructor(onChange: () => void) {
    this.#panel.addEventListener('change', () => {
      this.#showFields();
      onChange();
    });
    // A line that is being typed is no constraint yet, but one that is ended is.
    this.#constraints.addEventListener('keyup', ({ key }) => key === 'Enter' && onChange());
    this.#showFields();
  }

  /** Defaults are left out, to keep links short. */
  get choices(): ProblemChoices {
    const model = this.#model.value === LISTED ? this.#terms.value.trim() : this.#model.value;
    const ball = this.#region.value === 'ball';
    return {
      ...(this.#ratio.value.trim() && { varianceRatio: readNumber(this.#ratio.value) }),
      model: model === '' ? undefined : model,
      region: ball ? 'ball' : this.#region.value === 'cube' ? 'cube' : undefined,
      constraints: ball
        ? []
        : this.#constraints.value.split('\n').filter((line) => line.trim() !== ''),
    };
  }

  set choices({ model = '', region, constraints = [], varianceRatio }: ProblemChoices) {
    this.#ratio.value = String(varianceRatio ?? '');
    const named = [...this.#model.options].some(({ value }) => value === model && value !== LISTED);
    this.#model.value = named ? model : LISTED;
    this.#terms.value = named ? '' : model;
    this.#region.value = region ?? '';
    this.#constraints.value = constraints.join('\n');
    this.#panel.open = [model, region, constraints.length, this.#ratio.value].some(Boolean);
    this.#showFields();
  }

  /** The variance ratio is offered only where there are blocks or whole plots. */
  set hasGroups(hasGroups: boolean) {
    this.#hasGroups = hasGroups;
    this.#showFields();
  }

  /** The control that a refusal of this field is about, if it is one of these. */
  controlOf(field = ''): HTMLElement | undefined {
    const controls: Record<string, HTMLElement> = {
      model: this.#model.value === LISTED ? this.#terms : this.#model,
      region: this.#region,
      constraints: this.#constraints,
      varianceRatio: this.#ratio,
    };
    return controls[field];
  }

  #showFields(): void {
    find(document, '#ratio-field', HTMLElement).hidden = !this.#hasGroups && !this.#ratio.value;
    find(document, '#terms-field', HTMLElement).hidden = this.#model.value !== LISTED;
    find(document, '#constraints-field', HTMLElement).hidden = this.#region.value === 'ball';
  }
}
