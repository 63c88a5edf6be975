import { readAmounts } from '../../../core/library/typed/amounts.ts';
import type { Choices, Reading } from '../../../core/sheets/reading.ts';
import { count } from '../../../core/words.ts';
import { el, find } from '../dom.ts';
import { byName, withRole } from './column-roles.ts';
import { ColumnRow } from './column-row.ts';
import type { Read } from './read-input.ts';

/** A table on a page: what the user gave and chose, and what was read from it. */
interface Shown {
  readonly input: string | File;
  readonly choices: Choices;
  readonly outcome: Read | undefined;
}

type Update = (choices: Choices) => Choices;

function summaryOf({ table, reading }: Read): string {
  const columns = table?.columns ?? [];
  if (!reading) {
    return columns.some(({ used }) => used)
      ? 'These columns could not be read as a design.'
      : 'Choose the columns that are factors.';
  }
  const { runs, factors, groups } = reading;
  const aside = columns.filter(({ used, role }) => !used && role !== 'group').length;
  return [
    `${count(runs, 'run')} of ${count(factors.length, 'factor')}`,
    groups ? ` in ${groups.labels.length} ${groups.kind}` : '',
    aside > 0 ? `; ${count(aside, 'column')} set aside.` : '.',
  ].join('');
}

/** What was read from the table, and the controls that change it. */
export class ColumnsPanel {
  readonly #panel = find(document, '#reading', HTMLElement);
  readonly #sheet = find(document, '#sheet-choice', HTMLSelectElement);
  readonly #factorial = find(document, '#cube-factorial', HTMLInputElement);
  readonly #hard = find(document, '#hard-to-change', HTMLDetailsElement);
  readonly #reset = find(document, '#reset-reading', HTMLButtonElement);
  readonly #change: (update: Update) => void;
  #columns: Reading['columns'] = [];
  #rows: ColumnRow[] = [];
  #input: Shown['input'] = '';
  #onBall = false;
  #lastChanged: readonly HTMLElement[] = [];

  constructor(change: (update: Update) => void) {
    this.#change = (update) => change((choices) => update(byName(choices, this.#columns)));
    for (const part of [this.#panel, this.#factorial]) {
      part.addEventListener('change', ({ target }) => {
        const row = this.#rows.find(({ ends }) => ends.some((end) => end === target));
        this.#lastChanged = row?.ends ?? [target as HTMLElement];
      });
    }
    this.#sheet.addEventListener('change', () => change(() => ({ sheet: this.#sheet.value })));
    this.#reset.addEventListener('click', () => {
      change(({ sheet }) => ({ sheet }));
      this.#lastChanged = [];
      this.#rows.at(0)?.role.focus();
    });
    this.#factorial.addEventListener('change', () =>
      this.#change((choices) => ({
        ...choices,
        ranges: [],
        factorialAsCube: this.#factorial.checked,
      })),
    );
    this.#hard.addEventListener('change', () => {
      const rows = this.#factorRows.filter(({ hard }) => hard.checked);
      this.#change((choices) => ({ ...choices, hardToChange: rows.map(({ name }) => name) }));
    });
  }

  show({ outcome = {}, choices, input }: Shown, onBall: boolean): void {
    const { table, reading } = outcome;
    this.#panel.hidden = !table;
    this.#onBall = onBall;
    find(document, '#composite', HTMLElement).hidden =
      !reading?.composite && !choices.factorialAsCube;
    this.#factorial.checked = choices.factorialAsCube === true;
    if (!table) return;
    find(document, '#sheet-field', HTMLElement).hidden = table.sheets.length < 2;
    this.#sheet.replaceChildren(
      ...table.sheets.map((name) =>
        el('option', { value: name, selected: name === table.sheet }, name),
      ),
    );
    this.#reset.hidden = ![
      choices.columns,
      choices.ranges?.length,
      choices.hardToChange,
      choices.factorialAsCube,
    ].some(Boolean);
    find(document, '#reading-summary', HTMLElement).textContent = summaryOf(outcome);

    // The controls stay in place while the columns are the same, so that typing is not disturbed.
    const listed = (some: readonly { name: string }[]): string =>
      JSON.stringify(some.map(({ name }) => name));
    if (listed(table.columns) !== listed(this.#rows)) this.#build(table.columns);
    else if (input !== this.#input) for (const row of this.#rows) row.forget();
    if (input !== this.#input) this.#lastChanged = [];
    [this.#columns, this.#input] = [table.columns, input];
    table.columns.forEach((column, i) =>
      this.#rows[i].show(
        column,
        reading?.factors.find(({ name }) => name === column.name),
      ),
    );
    if (this.#factorRows.some(({ hard }) => hard.checked)) this.#hard.open = true;
  }

  /** The control that was changed last, since the table came: what a refusal of the reading is about. */
  get lastChanged(): readonly HTMLElement[] {
    return this.#lastChanged;
  }

  get #factorRows(): ColumnRow[] {
    return this.#rows.filter((_, i) => this.#columns[i].used);
  }

  #build(columns: Reading['columns']): void {
    this.#rows = columns.map(({ name }, i) => {
      const row = new ColumnRow(name);
      row.role.addEventListener('change', () => {
        // Another role may be changed before this one has been answered.
        const [before, role] = [this.#columns, row.chosenRole];
        this.#change((choices) => withRole(choices, before, i, role));
        this.#columns = before.with(i, { ...before[i], role });
      });
      row.range.addEventListener('change', () => this.#chooseRange(row));
      return row;
    });
    find(document, '#reading-columns', HTMLElement).replaceChildren(
      ...this.#rows.map(({ item }) => item),
    );
    find(this.#hard, '.ticks', HTMLElement).replaceChildren(
      ...this.#rows.map(({ hardLabel }) => hardLabel),
    );
    this.#hard.open = false;
  }

  /** Emptying either end gives the factor the range of its own settings again. */
  #chooseRange(row: ColumnRow): void {
    const [low, high] = readAmounts({ range: row.ends.map((end) => end.value) }).value.range;
    const blank = row.ends.some((end) => end.value.trim() === '');
    // A column of one value has no range of its own, so both ends must be typed first.
    if (blank && !row.factor) return;
    for (const end of row.ends) delete end.dataset.edited;
    // A ball is fitted to all ranges at once, so giving one must hold the others as they are shown.
    const shown = this.#factorRows.flatMap(({ name, factor }) =>
      factor && !factor.categories ? [{ name, low: factor.low, high: factor.high }] : [],
    );
    this.#change((choices) => {
      const others = this.#onBall && !blank ? shown : (choices.ranges ?? []);
      const ranges = others.filter(({ name }) => name !== row.name);
      return { ...choices, ranges: blank ? ranges : [...ranges, { name: row.name, low, high }] };
    });
  }
}
