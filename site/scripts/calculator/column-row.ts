import type { Factor } from '../../../core/problem/factor.ts';
import type { ColumnUse } from '../../../core/sheets/reading.ts';
import { capitalise } from '../../../core/words.ts';
import { el } from '../dom.ts';
import { isFactor, ROLE_LABELS, type ChosenRole } from './column-roles.ts';

/** The controls of one column: its role, its range, and whether it is hard to change. */
export class ColumnRow {
  readonly name: string;
  readonly role: HTMLSelectElement;
  readonly ends: readonly HTMLInputElement[];
  readonly range: HTMLElement;
  readonly hard = el('input', { type: 'checkbox' });
  readonly hardLabel: HTMLElement;
  readonly item: HTMLElement;
  readonly #remark = el('span', { class: 'small' });
  /** As it was last read. */
  factor: Factor | undefined;

  constructor(name: string) {
    this.name = name;
    this.role = el(
      'select',
      { 'aria-label': `Role of ${name}` },
      ...Object.entries(ROLE_LABELS).map(([value, label]) => el('option', { value }, label)),
    );
    this.ends = ['Low', 'High'].map((end) =>
      el('input', {
        type: 'text',
        size: 7,
        autocomplete: 'off',
        'aria-label': `${end} setting of ${name}`,
      }),
    );
    for (const end of this.ends) end.addEventListener('input', () => (end.dataset.edited = ''));
    this.range = el('span', { class: 'range' }, this.ends[0], 'to', this.ends[1]);
    this.hardLabel = el('label', {}, this.hard, name);
    this.item = el('li', {}, el('span', {}, name), this.role, this.range, this.#remark);
  }

  get chosenRole(): ChosenRole {
    return this.role.value as ChosenRole;
  }

  forget(): void {
    this.factor = undefined;
    for (const end of this.ends) {
      end.value = '';
      delete end.dataset.edited;
    }
  }

  /** Without a factor, as when the table is refused, the range stays as it was typed. */
  show({ role, usable, repeats, setAside, reason }: ColumnUse, factor?: Factor): void {
    const hasRange = role === 'numeric' || role === 'component';
    const isObvious = role === 'group' || setAside === 'a response';
    const possible: Record<string, boolean> = {
      numeric: usable,
      component: usable,
      categorical: repeats,
      group: repeats,
    };
    for (const option of this.role.options)
      option.disabled = option.value !== role && possible[option.value] === false;
    this.role.value = role === 'run number' ? 'other' : role;
    this.item.classList.toggle('aside', !isFactor(role) && role !== 'group');
    this.range.hidden = !hasRange;
    this.hardLabel.hidden = !isFactor(role);
    this.#remark.hidden = hasRange;
    this.#remark.textContent =
      factor?.categories?.join(', ') ?? (isObvious ? '' : capitalise(reason ?? ''));
    if (!factor) return;
    this.factor = factor;
    this.hard.checked = factor.hardToChange === true;
    [factor.low, factor.high].forEach((setting, i) => {
      const [end, text] = [this.ends[i], String(Number(setting.toPrecision(15)))];
      if (end.dataset.edited === undefined && end.value !== text) end.value = text;
    });
  }
}
