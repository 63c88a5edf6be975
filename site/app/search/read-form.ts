// The study that the form describes. What is not ticked is not asked for, whatever its fields hold.
import { previewOf } from '../../../core/library/columns.ts';
import { readGiven, startStudy, type Given, type PlanEdits } from '../../../core/library/given.ts';
import { skim, suits, tablesIn } from '../../../core/library/open.ts';
import { categoricalFactor, checkFactors, quote } from '../../../core/library/present/words.ts';
import { Refusal, refusalOf, type Factor } from '../../../core/library/present/words.ts';
import { factorOfFields } from '../../../core/library/typed/amounts.ts';
import { readCategories, readSizes } from '../../../core/library/typed/lists.ts';
import { readNumber } from '../../../core/library/typed/numbers.ts';
import type { Draft } from '../../../core/study/schema.ts';
import type { Plan } from '../recent-plans.ts';
import { tidied } from '../run-sheet/factor-fields.ts';
import type { Read } from '../source/reading.ts';
import { DEFINITIVE, formOfFactors, formOfProblem, hasTable, isMixture, kindOf } from './form.ts';
import { LISTED, plannedRows, type Form, type TextName } from './form.ts';

/** Undefined for an empty field. */
function readField<Value extends number | number[]>(
  form: Form,
  name: TextName,
  read: (text: string) => Value,
): Value | undefined {
  const text = form[name].trim();
  if (text === '') return undefined;
  const value = read(text);
  if ([value].flat().some(Number.isNaN)) throw refusalOf(name, `${quote(text)} is not a number.`);
  return value;
}

function factorsOf(form: Form): Factor[] {
  const total = readNumber(form.total);
  if (isMixture(form) && !(total > 0))
    throw refusalOf('total', 'Say what the parts of the mixture add up to, such as 100.');
  const factors = plannedRows(form).map((at, i): Factor => {
    const row = form.rows[at];
    const [kind, fields] = [kindOf(form, row), tidied(row, at)];
    const held = form.hasHard && row.hard && { hardToChange: true };
    if (kind === 'categorical')
      return { ...categoricalFactor(fields.name, readCategories(row.categories).value), ...held };
    return kind === 'component'
      ? { ...factorOfFields(fields, i, [0, total]), component: true, ...held }
      : { ...factorOfFields(fields, i), ...held };
  });
  checkFactors(factors);
  if (form.hasHard && !factors.some(({ hardToChange }) => hardToChange))
    throw refusalOf('factors.0.hard', 'Tick each factor that is hard to change.');
  return factors;
}

function draftOf(form: Form): Draft {
  const { hasBlocks, hasHard, hasRepeats } = form;
  return {
    runs: readField(form, 'runs', readNumber),
    inBlocks: hasBlocks || undefined,
    blocks: hasBlocks ? readField(form, 'blocks', readSizes) : undefined,
    wholePlots: hasHard ? readField(form, 'wholePlots', readSizes) : undefined,
    centreRuns: hasRepeats ? readField(form, 'centreRuns', readNumber) : undefined,
    replicates: hasRepeats ? readField(form, 'replicates', readNumber) : undefined,
    definitiveScreening: form.model === DEFINITIVE || undefined,
    countUnmeasured: form.countUnmeasured || undefined,
    effort: form.effort === 'endless' ? form.effort : Number(form.effort),
    seed: readField(form, 'seed', readNumber),
  };
}

function inputOf(form: Form): Parameters<typeof tablesIn>[0] {
  return form.file?.bytes ?? form.shown ?? form.given;
}

async function readTable(form: Form, edits: PlanEdits): Promise<Given> {
  try {
    if (!hasTable(form))
      throw new Refusal('Paste your runs or choose their file, or ask for a new design.');
    const file = { tables: await tablesIn(inputOf(form)), name: form.file?.name };
    const files = form.task === 'keep' ? { keep: file } : { start: file };
    const { sheet, roles, repeats, repeatRows } = form.choices ?? {};
    const said = { sheet, roles, repeats, repeatRows, study: form.plan };
    return readGiven(files, { ...edits, ...said, asRun: true });
  } catch (error) {
    throw error instanceof Refusal ? refusalOf('given', error.message) : error;
  }
}

/** What a new table fills in: its groups; and, unless the user has described the factors, all it shows. */
export async function takeTable(form: Form): Promise<Partial<Form>> {
  const isNew = form.isUnread !== 'roles';
  const own = isNew && form.isDescribed && { described: factorsOf(form), isComplete: true };
  const { study } = await readTable(form, { ...own });
  const { factors, total, groupColumn, draft } = study;
  const isGrouped = (groupColumn ?? draft?.groups) !== undefined;
  const shown = formOfFactors(factors, total);
  // A factor that keeps its role keeps what was typed for it.
  const rows = shown.rows?.map(
    (row) =>
      form.rows.find((old) => old.name === row.name && kindOf(form, old) === row.kind) ?? row,
  );
  const hasHard = form.hasHard || shown.hasHard;
  return {
    ...(!own && { ...shown, ...(isNew ? formOfProblem(study) : { rows, hasHard }) }),
    ...(isGrouped && { hasBlocks: !factors.some(({ hardToChange }) => hardToChange) }),
    isUnread: false,
  };
}

/** The form says what the factors are. The table's other columns are what it shows them to be. */
async function readDescribed(form: Form, edits: PlanEdits): Promise<Given> {
  // Without the form's ranges, a few runs may be refused.
  const proposed = await readTable(form, { draft: edits.draft }).catch(() => undefined);
  const { nuisance = [], covariates = [] } = proposed?.study ?? {};
  const isOther = (name: string | null): boolean =>
    !edits.described?.some((own) => own.name === name);
  const roles = {
    ...Object.fromEntries(nuisance.filter(isOther).map((name) => [name, 'nuisance' as const])),
    ...Object.fromEntries(covariates.filter(isOther).map((name) => [name, 'covariate' as const])),
    ...form.choices?.roles,
  };
  const given = await readTable({ ...form, choices: { ...form.choices, roles } }, edits);
  if (!proposed) return given;
  const { notices, questions } = proposed;
  // Ranges and roles that the table proposed are told as such.
  return form.isDescribed
    ? { ...given, questions: questions.filter(({ column }) => isOther(column)) }
    : { ...given, notices, questions };
}

export async function readForm(form: Form): Promise<Given> {
  const { task, hasLimits, criterion } = form;
  const described = factorsOf(form);
  const model = (form.model === LISTED ? form.terms : form.model).trim();
  if (model === '') throw refusalOf('model', 'List the effects to fit, or choose another model.');
  const region = hasLimits ? form.region : 'cube';
  const lines = hasLimits && region === 'cube' ? form.constraints.split('\n') : [];
  const constraints = lines.filter((line) => line.trim() !== '');
  const isGrouped = form.hasBlocks || form.hasHard;
  const problem = {
    model: form.model === DEFINITIVE ? undefined : model,
    ...{ region, constraints: constraints.length > 0 ? constraints : undefined },
    total: isMixture(form) ? readNumber(form.total) : undefined,
    varianceRatio: isGrouped ? readField(form, 'varianceRatio', readNumber) : undefined,
  };
  const edits: PlanEdits = {
    ...{ ...problem, criterion, described, isComplete: true, draft: draftOf(form) },
    constraints: problem.constraints ?? [''],
    groupColumn: isGrouped ? undefined : '',
  };
  const given = task === 'new' ? startStudy(edits) : await readDescribed(form, edits);
  // The form shows all of the problem, so an empty field does not mean what a file has saved.
  const study = { ...given.study, ...problem, ...(task !== 'keep' && form.aims) };
  return { ...given, study };
}

/** What can be shown even of a table that is refused, and the first plan that suits it. */
export async function skimForm(form: Form, plans: readonly Plan[]): Promise<Read> {
  const tables = await tablesIn(inputOf(form));
  return {
    layout: previewOf(
      skim(tables, { ...form.choices, grid: false, asRun: true, study: form.plan }),
    ),
    plan: plans.find(({ study }) => suits(study, tables, form.choices?.sheet)),
  };
}
