import type { Goal } from '../../../core/analysis/answer.ts';
import type { Aims } from '../../../core/library/fit-file.ts';
import { headingOf, type Factor } from '../../../core/problem/factor.ts';
import { readNumber } from '../../../core/library/typed/numbers.ts';
import { field, select } from '../controls.ts';
import { el, find } from '../dom.ts';

const AIMS = [
  { aim: 'maximise', label: 'As high as possible' },
  { aim: 'minimise', label: 'As low as possible' },
  { aim: 'target', label: 'On a target' },
  { aim: undefined, label: 'No goal' },
] as const;

interface GoalRow {
  readonly name: string;
  readonly aim: HTMLSelectElement;
  readonly target: HTMLInputElement;
}

function sameNames(rows: readonly { name: string }[], names: readonly string[]): boolean {
  return rows.length === names.length && rows.every(({ name }, i) => name === names[i]);
}

/** A goal for each response, and a step for each factor. They stay in place while their names do. */
export class AimsPanel {
  readonly #goals = find(document, '#goals', HTMLFieldSetElement);
  readonly #steps = find(document, '#steps', HTMLFieldSetElement);
  #goalRows: GoalRow[] = [];
  #stepRows: { name: string; step: HTMLInputElement }[] = [];

  constructor(onChange: (aims: Aims) => void) {
    this.#goals.addEventListener('change', () => {
      this.#goalRows.forEach(
        ({ aim, target }) => (target.hidden = AIMS[aim.selectedIndex].aim !== 'target'),
      );
      const open = this.#goalRows.find(
        ({ target }) => !target.hidden && target.value.trim() === '',
      );
      if (open) open.target.focus();
      else onChange(this.#readGoals());
    });
    this.#steps.addEventListener('change', () => {
      const filled = this.#stepRows.filter(({ step }) => step.value.trim() !== '');
      onChange({
        steps: Object.fromEntries(filled.map(({ name, step }) => [name, readNumber(step.value)])),
      });
    });
  }

  #readGoals(): Aims {
    const rowsWith = (wanted: Goal['aim']): GoalRow[] =>
      this.#goalRows.filter(({ aim }) => AIMS[aim.selectedIndex].aim === wanted);
    return {
      maximise: rowsWith('maximise').map(({ name }) => name),
      minimise: rowsWith('minimise').map(({ name }) => name),
      target: Object.fromEntries(
        rowsWith('target').map(({ name, target }) => [name, readNumber(target.value)]),
      ),
    };
  }

  showGoals(responses: readonly string[], goals: readonly Goal[]): void {
    this.#goals.hidden = responses.length === 0;
    if (!sameNames(this.#goalRows, responses)) {
      this.#goalRows = responses.map((name) => ({
        name,
        aim: select(
          AIMS.map(({ label }) => label),
          0,
        ),
        target: el('input', {
          type: 'text',
          autocomplete: 'off',
          'aria-label': `Target of ${name}`,
        }),
      }));
      this.#goals.replaceChildren(
        el('legend', {}, 'What do you want?'),
        ...this.#goalRows.map(({ name, aim, target }) =>
          el('div', { class: 'goal' }, el('label', {}, el('span', {}, name), aim), target),
        ),
      );
    }
    for (const { name, aim, target } of this.#goalRows) {
      const goal = goals.find(({ response }) => response === name);
      aim.selectedIndex = AIMS.findIndex((one) => one.aim === goal?.aim);
      target.hidden = goal?.aim !== 'target';
      if (goal?.aim !== 'target') continue;
      target.ariaInvalid = String(!Number.isFinite(goal.target));
      if (Number.isFinite(goal.target) && readNumber(target.value) !== goal.target)
        target.value = String(goal.target);
    }
  }

  showSteps(factors: readonly Factor[], steps: Aims['steps'] = {}): void {
    const numeric = factors.filter(({ categories }) => !categories);
    this.#steps.hidden = numeric.length === 0;
    if (
      !sameNames(
        this.#stepRows,
        numeric.map(({ name }) => name),
      )
    ) {
      this.#stepRows = numeric.map(({ name }) => ({
        name,
        step: el('input', { type: 'text', autocomplete: 'off' }),
      }));
      this.#steps.replaceChildren(
        el('legend', {}, 'The finest step that you can set'),
        el(
          'div',
          { class: 'fields' },
          ...numeric.map((factor, i) => field(headingOf(factor), this.#stepRows[i].step)),
        ),
      );
    }
    this.#stepRows.forEach(({ name, step }, i) => {
      const given = Object.hasOwn(steps, name) ? steps[name] : undefined;
      step.placeholder = String(numeric[i].step ?? 'any');
      step.ariaInvalid = String(given !== undefined && !(given > 0));
      if (step !== document.activeElement && !Number.isNaN(given)) step.value = String(given ?? '');
    });
  }
}
