import type { GivenRuns } from '../../../core/library/request/given-runs.ts';
import type { OpenRequest } from '../../../core/library/request/request.ts';
import { withoutUnit } from '../../../core/names.ts';
import { checkFactors, type Factor } from '../../../core/problem/factor.ts';
import { messageOf, Refusal, refusalOf } from '../../../core/refusal.ts';
import { notesOnNumbers, readNumber } from '../../../core/library/typed/numbers.ts';
import type { MadeRuns } from '../../../core/sheets/run-sheet-columns.ts';
import { find } from '../dom.ts';
import { takeMade } from '../made-runs.ts';
import { clearMarks, markField } from '../refused-field.ts';
import { FactorRows, type Asked } from './factor-rows.ts';
import { controlsIn, setValues, valuesOf, type FieldValues } from './field-values.ts';
import {
  LISTED,
  requestFrom,
  USUAL_BLOCKS,
  valuesOfFactors,
  valuesOfProblem,
  valuesOfRequest,
} from './form-values.ts';
import { GIVEN, givenText, RunsSource, type ChosenFile } from './runs-source.ts';

/** The form as it is typed, finished or not. */
export interface Draft {
  readonly values: FieldValues;
  readonly rows: readonly FieldValues[];
  readonly isDescribed: boolean;
  readonly file?: ChosenFile;
  readonly handed?: Handed;
}

/** What another page knows of the runs in a table, for as long as that stays as it is. */
interface Handed {
  readonly text: string;
  readonly made?: MadeRuns;
}

/** The options whose field has another name. */
const FIELD_NAMES: Readonly<Record<string, string>> = {
  keep: GIVEN,
  start: GIVEN,
  definitiveScreening: 'model',
};

/** The search page's form, as a request and back. */
export class SearchForm {
  readonly element = find(document, '#request', HTMLFormElement);
  readonly #controls = controlsIn(this.element);
  readonly #untouched = valuesOf(this.#controls);
  readonly #refusal = this.#part('refusal');
  readonly #rows = new FactorRows();
  readonly #source = new RunsSource((error) => this.refuse(error));
  /** The table whose factors, groups and problem the form has taken in. */
  #taken: string | Uint8Array | undefined;
  #handed: Handed | undefined;

  constructor() {
    this.element.addEventListener('input', () => this.#refresh());
    this.#part('adopt-factors').addEventListener('click', () => {
      [this.#rows.isDescribed, this.#taken] = [false, undefined];
      this.#part('given-text').focus();
      this.change({});
    });
    this.#refresh();
  }

  get draft(): Draft {
    const { values: rows, isDescribed } = this.#rows;
    return {
      values: this.#values,
      rows,
      isDescribed,
      file: this.#source.file,
      handed: this.#handed,
    };
  }

  set draft({ values, rows, isDescribed, file, handed }: Draft) {
    this.#handed = handed;
    Object.assign(this.#rows, { values: rows, isDescribed });
    this.#source.file = file;
    this.#set(values);
    this.#taken = this.#source.input;
  }

  get hasGivenRuns(): boolean {
    return this.#source.input !== '';
  }

  /** The request, and what the file of kept runs holds beside their settings. */
  async read(): Promise<{ request: OpenRequest; made?: MadeRuns }> {
    const given = this.#values.task === 'new' ? undefined : await this.#readGiven();
    const request = requestFrom(this.#values, this.#readFactors(), given);
    const handed = this.#handed?.text === this.#source.input ? this.#handed.made : undefined;
    return { request, made: request.keep && (handed ?? given?.made) };
  }

  fill(request: OpenRequest): void {
    const text = givenText(request);
    this.#handed = { text, made: takeMade(request.keep) };
    this.#rows.fill(request.factors);
    this.#rows.isDescribed = true;
    this.#source.file = undefined;
    this.#set({ ...this.#untouched, ...valuesOfRequest(request), [GIVEN]: text });
    this.#taken = this.#source.input;
    // A link may hold an effort that the list does not offer.
    find(this.element, '#effort', HTMLSelectElement).value ||= '1';
  }

  /** Factors that the user has not typed here, which a table of runs may still replace. */
  propose(factors: readonly Factor[], total?: number): void {
    this.#rows.fill(factors);
    this.#set(valuesOfFactors(factors, total));
  }

  /** As if the user had typed these. */
  change(values: FieldValues): void {
    setValues(this.#controls, values);
    this.element.dispatchEvent(new Event('input'));
  }

  /** Says why beside the field at fault, or else under the button. */
  refuse(error: unknown, { isFocused = true } = {}): void {
    this.clearRefusal();
    const field = error instanceof Refusal ? this.#fieldAt(error.field) : null;
    const place = ['.factor-row', '.fields', '.field']
      .map((own) => field?.closest(own))
      .find(Boolean);
    place?.after(this.#refusal);
    this.#refusal.textContent = messageOf(error);
    if (isFocused) this.#refusal.scrollIntoView({ block: 'nearest' });
    if (field) markField(field, this.#refusal, isFocused);
    else if (isFocused) this.#part('search').focus();
  }

  clearRefusal(): void {
    clearMarks(this.element, this.#refusal);
    this.#refusal.textContent = '';
    this.#part('submit').after(this.#refusal);
  }

  #fieldAt(option = ''): HTMLElement | null {
    const isListed = option === 'model' && this.#values.model === LISTED;
    const name = isListed ? 'terms' : (FIELD_NAMES[option] ?? option);
    const field = this.#rows.fieldAt(option) ?? this.#controls.find((own) => own.name === name);
    const isOffered = field?.closest('details') ?? field?.offsetParent;
    return field && isOffered ? field : null;
  }

  get #values(): FieldValues {
    return valuesOf(this.#controls);
  }

  get #asked(): Asked {
    const { hasKinds, hasHard, total } = this.#values;
    return {
      hasKinds: hasKinds === true,
      hasHard: hasHard === true,
      total: readNumber(String(total)),
    };
  }

  #readFactors(): Factor[] {
    if (this.#rows.isMixture && !(this.#asked.total > 0)) {
      throw refusalOf('total', 'Say what the parts of the mixture add up to, such as 100.');
    }
    const factors = this.#rows.read(this.#asked);
    checkFactors(factors);
    return factors;
  }

  /** A table that is new fills in what it shows, but for factors that the user has described. */
  async #readGiven(): Promise<GivenRuns> {
    const { input } = this.#source;
    const { isDescribed } = this.#rows;
    this.#part('adopt-factors').hidden = !isDescribed || input === '';
    const given = await this.#source.read(isDescribed ? this.#readFactors() : undefined);
    if (input === this.#taken || input !== this.#source.input) return given;
    this.#taken = input;
    const { factors, total, groups, saved } = given;
    if (!this.#rows.isDescribed) {
      this.propose(factors, total);
      const { criterion, varianceRatio = '' } = saved ?? {};
      if (saved) this.#set({ ...valuesOfProblem(saved), varianceRatio: String(varianceRatio) });
      if (criterion) this.#set({ criterion });
    }
    if (groups) this.#set({ hasBlocks: !this.#values.hasHard });
    return given;
  }

  #set(values: FieldValues): void {
    setValues(this.#controls, values);
    this.#refresh();
  }

  #part(id: string): HTMLElement {
    return find(this.element, `#${id}`, HTMLElement);
  }

  /** Shows the fields that apply, with hints in the user's own names. */
  #refresh(): void {
    const { task, model, region, hasBlocks, hasHard, total, varianceRatio } = this.#values;
    const isAdding = task === 'keep';
    this.clearRefusal();
    this.#rows.refresh(this.#asked);
    const shown = {
      given: task !== 'new',
      'terms-field': model === LISTED,
      'constraints-field': region !== 'ball',
      'total-field': this.#rows.isMixture,
      'varianceRatio-field': hasBlocks || hasHard,
    };
    const texts = {
      'factor-notes': [...this.#rows.notes, ...notesOnNumbers([String(total)])].join(' '),
      'ratio-notes': notesOnNumbers([String(varianceRatio)]).join(' '),
      'given-label': isAdding ? 'The runs already made' : 'The design to improve',
      'hasBlocks-label': isAdding
        ? 'The new runs are made on another day or batch, as a new block'
        : 'The runs take several days or batches',
      'blocks-label': `How many days or batches${isAdding ? ', counting those of the runs made' : ''}?`,
      'model-hint': find(this.element, '#model :checked', HTMLElement).dataset.hint ?? '',
    };
    const [a, b] = this.#rows.names.map(withoutUnit) as (string | undefined)[];
    const placeholders = {
      terms: b ? `${a} + ${b} + ${a}*${b} + ${a}^2` : `${a} + ${a}^2`,
      constraints: b ? `${a} + 2*${b} <= …` : `${a} <= …`,
      blocks: { new: `${USUAL_BLOCKS}`, keep: 'one more' }[String(task)] ?? '',
    };
    for (const [id, isShown] of Object.entries(shown)) this.#part(id).hidden = !isShown;
    for (const [id, text] of Object.entries(texts)) this.#part(id).textContent = text;
    for (const [id, text] of Object.entries(placeholders)) {
      this.#part(id).setAttribute('placeholder', text);
    }
  }
}
