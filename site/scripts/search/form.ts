import { parseCriterion } from '../../../core/criteria/criterion.ts';
import { Refusal } from '../../../core/refusal.ts';
import { withoutUnit } from '../../../core/names.ts';
import { parseModel } from '../../../core/problem/parse-model.ts';
import type { SearchRequest } from '../../../core/library/request/request.ts';
import { parseTyped } from '../../../core/sheets/number.ts';
import type { ProblemText } from '../../../core/problem/parse-problem.ts';
import type { MadeRuns } from '../../../core/sheets/run-sheet-columns.ts';
import { paragraph } from '../../../core/words.ts';
import { find } from '../dom.ts';
import { FactorRows } from './factor-rows.ts';
import { RunsSource } from './runs-source.ts';

const LISTED = 'listed';
/** Beyond the model's terms, so that lack of fit and the error can be estimated. */
const SPARE_RUNS = 4;

/** The search page's form, as a request and back. */
export class SearchForm {
  readonly element = find(document, '#request', HTMLFormElement);
  readonly #rows = new FactorRows(() => this.#edited());
  readonly #source = new RunsSource(this.#rows, ({ settings, saved }, isAdopted) => {
    this.#givenRuns = settings.length;
    if (saved && isAdopted) this.#fillProblem(saved);
    this.#refresh();
  });
  #givenRuns = 0;

  readonly #onEdit: () => void;

  constructor(onEdit: () => void) {
    this.#onEdit = onEdit;
    this.element.addEventListener('input', () => this.#edited());
    this.#refresh();
  }

  /** The request, and what the file of kept runs holds beside their settings. */
  async read(): Promise<{ request: SearchRequest; made?: MadeRuns }> {
    const task = this.#control('task').value;
    const given = task === 'new' ? undefined : await this.#source.read();
    const region = this.#control('region').value;
    const runs = this.#control('runs').value.trim();
    if (this.#model() === '')
      throw new Refusal('List the terms of the model, or choose one by name.');
    const request = {
      factors: this.#rows.read(),
      runs: runs === '' ? this.#suggestRuns(this.#countTerms() ?? 0) : parseTyped(runs),
      criterion: parseCriterion(this.#control('criterion').value),
      model: this.#model(),
      region,
      constraints:
        region === 'ball' ? [] : this.#control('constraints').value.split('\n').filter(Boolean),
      keep: task === 'keep' ? given?.settings : undefined,
      start: task === 'start' ? given?.settings : undefined,
      groups: given?.groups,
      total: given?.total,
      effort: Number(this.#control('effort').value),
      seed: parseTyped(this.#control('seed').value),
    };
    return { request, made: task === 'keep' ? given?.made : undefined };
  }

  fill(request: SearchRequest): void {
    const { factors, keep, start, seed, effort } = request;
    this.#fillProblem(request);
    this.#set({
      task: keep ? 'keep' : start ? 'start' : 'new',
      runs: String(request.runs),
      criterion: request.criterion,
      seed: String(seed ?? 1),
      effort: String(effort ?? 1),
    });
    // A link may hold an effort that the list does not offer.
    this.#control('effort').value ||= '1';
    this.#rows.fill(factors);
    this.#rows.isDescribed = true;
    this.#source.fill(this.#rows.names, keep ?? start);
    this.#givenRuns = (keep ?? start)?.length ?? 0;
    this.#refresh();
  }

  #fillProblem({ model = 'quadratic', region, constraints = [] }: ProblemText): void {
    const isNamed = ['quadratic', 'interactions', 'linear'].includes(model);
    this.#set({
      model: isNamed ? model : LISTED,
      terms: isNamed ? '' : model,
      region: region === 'ball' ? 'ball' : 'cube',
      constraints: constraints.join('\n'),
    });
  }

  #set(values: Readonly<Record<string, string>>): void {
    for (const [name, value] of Object.entries(values)) this.#control(name).value = value;
  }

  #edited(): void {
    this.#refresh();
    this.#onEdit();
  }

  #control(name: string): { value: string } {
    return this.element.elements.namedItem(name) as { value: string };
  }

  #model(): string {
    const model = this.#control('model').value;
    return model === LISTED ? this.#control('terms').value.trim() : model;
  }

  /** Undefined while the model is being typed, or is at fault. */
  #countTerms(): number | undefined {
    try {
      const factors = this.#rows.names.map((name) => ({ name, low: -1, high: 1 }));
      return parseModel(this.#model(), factors).terms.length;
    } catch (error) {
      if (error instanceof Refusal) return undefined;
      throw error;
    }
  }

  #suggestRuns(terms: number): number {
    const task = this.#control('task').value;
    const given = task === 'new' ? 0 : this.#givenRuns;
    if (task === 'start' && given > 0) return given;
    // Two-level runs leave every square still to be separated.
    return Math.max(terms + SPARE_RUNS, given + this.#rows.names.length + SPARE_RUNS / 2);
  }

  /** Shows the fields that apply, with hints in the user's own names. */
  #refresh(): void {
    const part = (id: string): HTMLElement => find(this.element, `#${id}`, HTMLElement);
    const task = this.#control('task').value;
    part('given').hidden = task === 'new';
    part('given-label').textContent =
      task === 'keep' ? 'The runs already made' : 'The design to improve';
    part('terms-field').hidden = this.#control('model').value !== LISTED;
    part('constraints-field').hidden = this.#control('region').value === 'ball';

    const [a, b] = this.#rows.names.map(withoutUnit) as (string | undefined)[];
    part('terms').setAttribute(
      'placeholder',
      b ? `${a} + ${b} + ${a}*${b} + ${a}^2` : `${a} + ${a}^2`,
    );
    part('constraints').setAttribute('placeholder', b ? `${a} + 2*${b} <= …` : `${a} <= …`);
    const terms = this.#countTerms();
    part('runs').setAttribute('placeholder', terms ? String(this.#suggestRuns(terms)) : '');
    part('runs-hint').textContent = paragraph([
      task === 'keep' && `Counts the ${this.#givenRuns || 'runs'} already made.`,
      terms && `The model has ${terms} terms, and needs at least as many runs.`,
    ]);
  }
}
