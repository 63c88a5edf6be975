// The search page's form as it is typed, finished or not, and the form that shows a study.
import { modelNameOf, totalOf } from '../../../core/library/present/plan.ts';
import { csvOf } from '../../../core/library/present/sheet.ts';
import { USUAL_GOAL, type Criterion, type Factor } from '../../../core/library/present/words.ts';
import type { FactorFields } from '../../../core/library/typed/amounts.ts';
import { writeNames } from '../../../core/library/typed/lists.ts';
import { isBall, type Edits } from '../../../core/study/edits.ts';
import { USUAL_REPEATS } from '../../../core/study/limits.ts';
import type { Description, Study } from '../../../core/study/schema.ts';
import { countRuns, withRuns } from '../../../core/study/table.ts';
import { BLANK, fieldsOf } from '../run-sheet/factor-fields.ts';
import type { HeldFile } from '../storage.ts';

export const LISTED = 'listed';
export const DEFINITIVE = 'definitive';

export interface Row extends FactorFields {
  readonly kind: 'numeric' | 'categorical' | 'component';
  readonly categories: string;
  readonly hard: boolean;
}

export const BLANK_ROW: Row = { ...BLANK, kind: 'numeric', categories: '', hard: false };

const TEXTS = {
  ...{ given: '', total: '100', wholePlots: '', model: 'quadratic', terms: '', region: 'cube' },
  ...{ constraints: '', blocks: '', replicates: String(USUAL_REPEATS), centreRuns: '', runs: '' },
  ...{ effort: '1', seed: '1', varianceRatio: '' },
};
const TICKS = {
  ...{ hasKinds: false, hasHard: false, hasLimits: false, hasBlocks: false, hasRepeats: false },
  countUnmeasured: false,
};

export type TextName = keyof typeof TEXTS;
export type TickName = keyof typeof TICKS;

export interface Form extends Readonly<typeof TEXTS & typeof TICKS> {
  readonly task: 'new' | 'keep' | 'start';
  readonly criterion: Criterion;
  readonly rows: readonly Row[];
  /** Until the user has described the factors, a table of runs may do so. */
  readonly isDescribed?: boolean;
  /** Stands in place of `given`. */
  readonly file?: HeldFile;
  /** The study whose table `given` shows, until that is edited. */
  readonly shown?: Study;
  /** The remembered plan that the user says the table is of. */
  readonly plan?: Description;
  /** What the user has said of the table's sheet and columns. */
  readonly choices?: Edits;
  /** The table, or only the roles of its columns, are new, and have still to fill in the form. */
  readonly isUnread?: boolean | 'roles';
  /** What a study that came here aims for, which goes on to its sheet. */
  readonly aims?: Pick<Study, 'responses' | 'simplify'>;
}

export const BLANK_FORM: Form = {
  ...{ ...TEXTS, ...TICKS, task: 'new', criterion: USUAL_GOAL },
  rows: [BLANK_ROW, BLANK_ROW, BLANK_ROW],
};

export const EFFORTS = [
  ['0.2', 'A quick look'],
  ['1', 'The usual search'],
  ['10', 'Ten times as long'],
  ['endless', 'Until I stop it'],
] as const;

export function kindOf({ hasKinds }: Form, { kind }: Row): Row['kind'] {
  return hasKinds ? kind : 'numeric';
}

/** The places of the rows that are factors. Blank ones are only in a form that is all blank. */
export function plannedRows(form: Form): number[] {
  const all = [...form.rows.keys()];
  const typed = all.filter((i) => {
    const { name, unit, low, high, settable, categories } = form.rows[i];
    const hasLabels = kindOf(form, form.rows[i]) === 'categorical';
    return (name + (hasLabels ? categories : unit + low + high + settable)).trim() !== '';
  });
  return typed.length > 0 ? typed : all;
}

export function isMixture(form: Form): boolean {
  return plannedRows(form).some((i) => kindOf(form, form.rows[i]) === 'component');
}

export function hasTable({ task, file, given }: Form): boolean {
  return task !== 'new' && (file !== undefined || given.trim() !== '');
}

function written(value?: number | readonly number[]): string {
  // A comma tells a list of one size from a count.
  if (typeof value === 'object') return value.join(', ') + (value.length === 1 ? ',' : '');
  return String(value ?? '');
}

function rowOf(factor: Factor): Row {
  const { name, categories, component, hardToChange: hard = false } = factor;
  return categories
    ? { ...BLANK, name, hard, kind: 'categorical', categories: writeNames(categories) }
    : { ...fieldsOf(factor), hard, kind: component ? 'component' : 'numeric', categories: '' };
}

function totalShown(factors: readonly Factor[]): number | undefined {
  try {
    return totalOf(factors) ?? undefined;
  } catch {
    return undefined;
  }
}

export function formOfFactors(factors: readonly Factor[], total?: number): Partial<Form> {
  const hasParts = factors.some(({ component }) => component);
  return {
    rows: factors.map(rowOf),
    hasKinds: hasParts || factors.some(({ categories }) => categories),
    hasHard: factors.some(({ hardToChange }) => hardToChange),
    ...(hasParts && { total: written(total ?? totalShown(factors)) }),
  };
}

/** Only the parts that the study has a word on. */
export function formOfProblem(study: Description): Partial<Form> {
  const { model, region, constraints = [], criterion, varianceRatio } = study;
  const name = model && modelNameOf(model);
  const limits = constraints.join('\n');
  return {
    ...(model && { model: name ?? LISTED, terms: name ? '' : model }),
    ...(limits && { hasLimits: true, region: 'cube', constraints: limits }),
    ...(isBall(region) && { hasLimits: true, region: 'ball' }),
    ...(criterion && { criterion }),
    ...(varianceRatio !== undefined && { varianceRatio: written(varianceRatio) }),
  };
}

export function formOf(study: Study): Form {
  const { factors, responses, simplify, draft = {} } = study;
  const { start, blocks, centreRuns, replicates, effort = 1 } = draft;
  const groups = new Set(draft.groups).size > 1 ? draft.groups : undefined;
  const isAdding = countRuns(study) > 0;
  const shown = isAdding ? study : start && withRuns(study, start, groups);
  const ofFactors = formOfFactors(factors, study.total);
  const hasRepeats = Boolean(centreRuns || replicates);
  const isGrouped = shown?.groupColumn !== undefined && !ofFactors.hasHard;
  return {
    ...{ ...BLANK_FORM, ...formOfProblem(study), ...ofFactors },
    ...(draft.definitiveScreening && { model: DEFINITIVE }),
    ...(shown && { task: isAdding ? 'keep' : 'start', shown, given: csvOf(shown.table).trim() }),
    ...(hasRepeats && { centreRuns: written(centreRuns), replicates: written(replicates) }),
    ...{ hasRepeats, isDescribed: true, aims: { responses, simplify } },
    runs: written(draft.runs),
    hasBlocks: blocks !== undefined || Boolean(draft.inBlocks) || isGrouped,
    blocks: written(blocks),
    wholePlots: written(draft.wholePlots),
    seed: written(draft.seed ?? 1),
    effort: EFFORTS.some(([value]) => value === String(effort)) ? String(effort) : '1',
    countUnmeasured: Boolean(draft.countUnmeasured),
  };
}
