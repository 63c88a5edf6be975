import type { Factor } from '../../../core/problem/factor.ts';
import { parseTyped } from '../../../core/sheets/number.ts';
import type { Choices, Reading } from '../../../core/sheets/reading.ts';
import { count } from '../../../core/words.ts';
import { table } from '../controls.ts';
import { el, find } from '../dom.ts';
import type { Outcome } from './worker.ts';

/** A table on a page: what the user gave and chose, and what was read from it. */
interface Shown {
  readonly input: string | File;
  readonly choices: Choices;
  readonly outcome: Pick<Outcome, 'table' | 'reading'> | undefined;
}

interface Row {
  readonly name: string;
  readonly used: HTMLInputElement;
  readonly ends: readonly HTMLInputElement[];
  readonly range: HTMLElement;
  readonly reason: HTMLElement;
  factor?: Factor;
}

function forget(row: Row): void {
  row.factor = undefined;
  for (const end of row.ends) {
    end.value = '';
    delete end.dataset.edited;
  }
}

/** What was read from the table, and the controls that change it. */
export class ColumnsPanel {
  readonly #panel = find(document, '#reading', HTMLElement);
  readonly #summary = find(document, '#reading-summary', HTMLElement);
  readonly #list = find(document, '#reading-columns', HTMLElement);
  readonly #sheetField = find(document, '#sheet-field', HTMLElement);
  readonly #sheet = find(document, '#sheet-choice', HTMLSelectElement);
  readonly #composite = find(document, '#composite', HTMLFieldSetElement);
  readonly #factorial = find(document, '#cube-factorial', HTMLInputElement);
  readonly #reset = find(document, '#reset-reading', HTMLButtonElement);
  readonly #change: (update: (choices: Choices) => Choices) => void;
  #rows: Row[] = [];
  #listed = '';
  #input: Shown['input'] = '';
  #onBall = false;

  constructor(change: (update: (choices: Choices) => Choices) => void) {
    this.#change = change;
    this.#sheet.addEventListener('change', () => change(() => ({ sheet: this.#sheet.value })));
    this.#reset.addEventListener('click', () => {
      change(({ sheet }) => ({ sheet }));
      this.#rows.at(0)?.used.focus();
    });
    this.#composite.addEventListener('change', () =>
      change(({ sheet, columns }) => ({
        sheet,
        columns,
        factorialAsCube: this.#factorial.checked,
      })),
    );
  }

  show({ outcome, choices, input }: Shown, onBall: boolean): void {
    const { table: read, reading } = outcome ?? {};
    this.#panel.hidden = !read;
    this.#composite.hidden = !reading?.composite;
    this.#onBall = onBall;
    if (!read) return;
    this.#sheetField.hidden = read.sheets.length < 2;
    this.#sheet.replaceChildren(
      ...read.sheets.map((name) =>
        el('option', { value: name, selected: name === read.sheet }, name),
      ),
    );
    this.#reset.hidden = !choices.columns && !choices.ranges?.length && !choices.factorialAsCube;
    find(this.#composite, 'p', HTMLElement).textContent = reading?.composite?.explanation ?? '';
    find(
      this.#composite,
      choices.factorialAsCube ? '#cube-factorial' : '#cube-extremes',
      HTMLInputElement,
    ).checked = true;

    const { columns } = read;
    const aside = read.columns.filter(({ used }) => !used).length;
    this.#summary.textContent = reading
      ? `${count(reading.runs, 'run')} of ${count(reading.factors.length, 'factor')}${aside > 0 ? `; ${count(aside, 'column')} set aside` : ''}.`
      : columns.some(({ used }) => used)
        ? 'These columns could not be read as a design; see why below.'
        : 'Tick the columns that are factors.';
    // The controls stay in place while the columns are the same, so that typing is not disturbed.
    const listed = JSON.stringify(columns.map(({ name }) => name));
    if (listed !== this.#listed) this.#build(columns);
    else if (input !== this.#input) this.#rows.forEach(forget);
    [this.#listed, this.#input] = [listed, input];
    const factors = (reading?.factors ?? []).values();
    columns.forEach((column, i) =>
      this.#fill(this.#rows[i], column, column.used ? factors.next().value : undefined),
    );
  }

  #build(columns: Reading['columns']): void {
    this.#rows = columns.map(({ name }) => {
      const ends = ['Low', 'High'].map((end) =>
        el('input', {
          type: 'text',
          size: 7,
          autocomplete: 'off',
          'aria-label': `${end} setting of ${name}`,
        }),
      );
      const range = el('span', { class: 'range' }, ends[0], 'to', ends[1]);
      const row = {
        name,
        used: el('input', { type: 'checkbox' }),
        ends,
        range,
        reason: el('span', { class: 'small' }),
      };
      row.used.addEventListener('change', () => this.#chooseColumns(row));
      range.addEventListener('change', () => this.#chooseRange(row));
      for (const end of ends) end.addEventListener('input', () => (end.dataset.edited = ''));
      return row;
    });
    this.#list.replaceChildren(
      table(
        'Columns of the table',
        ['Use as a factor', el('th', { scope: 'col', class: 'text' }, 'Range, coded as −1 to 1')],
        this.#rows.map(({ name, used, range, reason }) => [
          el('label', {}, used, el('span', {}, name)),
          el('td', { class: 'text' }, range, reason),
        ]),
      ),
    );
  }

  #fill(row: Row, { used, usable, reason }: Reading['columns'][number], factor?: Factor): void {
    row.used.checked = used;
    row.used.disabled = !usable && !used;
    row.range.hidden = !used;
    row.reason.textContent = used ? '' : `Set aside${reason ? `: ${reason}` : ''}`;
    if (!factor) return;
    row.factor = factor;
    [factor.low, factor.high].forEach((setting, i) => {
      const end = row.ends[i];
      if (end.dataset.edited !== undefined) return;
      const text = String(Number(setting.toPrecision(10)));
      if (end.value !== text) end.value = text;
      end.ariaInvalid = null;
    });
  }

  /** The ranges that were chosen for other columns. A link may name a column by its number. */
  #otherRanges({ ranges = [] }: Choices, row: Row): NonNullable<Choices['ranges']> {
    const own = [row.name, row.factor?.name, String(this.#rows.indexOf(row) + 1)];
    return ranges.filter(({ name }) => !own.includes(name));
  }

  #chooseColumns(row: Row): void {
    const columns = this.#rows.filter(({ used }) => used.checked).map(({ name }) => name);
    this.#change((choices) => ({
      sheet: choices.sheet,
      columns,
      ranges: this.#otherRanges(choices, row),
    }));
  }

  /** Emptying either end gives the factor the range of its own settings again. */
  #chooseRange(row: Row): void {
    const [low, high] = row.ends.map((end) => parseTyped(end.value));
    const blank = row.ends.some((end) => end.value.trim() === '');
    // A column of one value has no range of its own, so both ends must be typed first.
    if (blank && !row.factor) return;
    for (const end of row.ends) {
      delete end.dataset.edited;
      end.ariaInvalid = String(!blank && !(low < high));
    }
    const chosen = blank ? [] : [{ name: row.name, low, high }];
    // A ball is fitted to all ranges at once, so giving one must hold the others as they are shown.
    const shown = this.#rows.flatMap((other) =>
      other !== row && other.used.checked && other.factor
        ? [{ name: other.name, low: other.factor.low, high: other.factor.high }]
        : [],
    );
    this.#change((choices) => ({
      ...choices,
      ranges: [...(this.#onBall && !blank ? shown : this.#otherRanges(choices, row)), ...chosen],
    }));
  }
}
