// The doubts about columns that neither the user nor a saved study has ended.
import type { Choices, Role } from '../study/edits.ts';
import type { Question } from '../study/question.ts';
import { capitalise, list, paragraph, quote, quoted } from '../words.ts';
import { columnsNamed, hasResults } from './choose.ts';
import { describeShape } from './columns/shape.ts';
import { doubtsFromResults } from './explains.ts';
import { listedIn, shownRepeats, type ReaderChoices } from './named.ts';
import { looksLikeCovariate } from './nuisances.ts';
import type { Roles } from './roles.ts';
import type { Doubt, Meaning } from './set-aside.ts';
import type { Column, Table } from './table.ts';
import { stillOpen } from './unanswered.ts';

/** More columns than this in the same doubt, as those of an orthogonal array are, share a question. */
const MOST_ALIKE = 3;

const MEANINGS: Readonly<Record<Meaning, string>> = {
  numeric: 'a quantity that was set',
  categorical: 'a choice among categories',
  component: 'a part of a mixture',
  noise: 'a factor that cannot be set in use',
  group: 'blocks or whole plots',
  nuisance: 'a condition to adjust for',
  covariate: 'a quantity to adjust for',
  response: 'a result',
  repeat: 'a repeat of a result',
  'run number': 'the numbers of the runs',
  'repeat rows': 'a mark of rows that measure one run again',
  other: 'a note to leave out',
};

interface Open extends Doubt {
  readonly name: string;
  readonly assumed: Meaning;
}

function editsFor(names: readonly string[], meaning: Meaning, { or }: Doubt): Choices {
  if (meaning === 'repeat rows') return { repeatRows: names[0] };
  if (meaning === 'run number' && or.includes('repeat rows')) return { repeatRows: '' };
  return { roles: Object.fromEntries(names.map((name) => [name, meaning])) };
}

function ask(names: readonly string[], doubt: Open): Question {
  const meanings = [doubt.assumed, ...doubt.or.filter((own) => own !== doubt.assumed)];
  const words = meanings.map((own) => MEANINGS[own]);
  const [subject, it] =
    names.length > 1 ? [`each of ${quoted(names)}`, 'Each'] : [quote(names[0]), 'It'];
  return {
    column: names[0],
    text: paragraph([
      `Is ${subject} ${words.slice(0, -1).join(', ')}, or ${words.at(-1)}?`,
      doubt.because,
      `${it} was taken for ${words[0]}.`,
    ]),
    answers: meanings.map((own, i) => ({
      label: capitalise(words[i]),
      edits: editsFor(names, own, { or: meanings }),
    })),
  };
}

/** `uses` is the role that each column has. */
export function askOfColumns(
  table: Table,
  roles: Roles,
  uses: readonly Role[],
  choices: ReaderChoices,
): Question[] {
  const listed = listedIn(table, choices);
  const isSettled = (column: Column): boolean =>
    roles.said.has(column) ||
    listed.includes(column) ||
    Boolean(column.saved) ||
    Boolean(column.savedRole);
  const explaining = doubtsFromResults(table, roles, (column) =>
    isSettled(column) ? undefined : uses[table.columns.indexOf(column)],
  );
  // Many measurements ahead of the factors are a record of the runs, and no covariates.
  const conditions = table.columns.filter(({ likely }) => likely === 'covariate');
  const early = conditions.length <= MOST_ALIKE ? conditions : [];
  const open = table.columns.flatMap((column, i): Open[] => {
    const { name, doubt, setAside } = column;
    if (isSettled(column) || setAside === 'a repeat') return [];
    const assumed = column === roles.repeats.rows ? 'repeat rows' : uses[i];
    const found = explaining.get(column);
    const or = widened(column, roles, [
      ...(doubt?.or ?? []),
      ...(found?.or ?? []),
      ...(early.includes(column) ? ['covariate' as const] : []),
    ]).filter(
      (other) =>
        isAnother(assumed, other) &&
        isAllowed(table, column, [assumed, other], { ...choices, asRun: roles.asRun }),
    );
    return or.length > 0 ? [{ name, assumed, or, because: (found ?? doubt)?.because }] : [];
  });
  const questions = open.flatMap((doubt) => {
    const alike = open.filter(
      ({ assumed, or }) => String([assumed, or]) === String([doubt.assumed, doubt.or]),
    );
    if (alike.length <= MOST_ALIKE || doubt.or[0] !== 'categorical')
      return ask([doubt.name], doubt);
    return doubt === alike[0]
      ? ask(
          alike.map(({ name }) => name),
          doubt,
        )
      : [];
  });
  const repeats = table.columns.filter(({ setAside }) => setAside === 'a repeat');
  const isOpen =
    repeats.some((column) => column.doubt ?? !uses.includes('repeat')) && !repeats.some(isSettled);
  const isSaid = (choices.repeats ?? table.saved?.repeats) !== undefined;
  if (isOpen && !isSaid) questions.push(askOfRepeats(table, uses.includes('repeat')));
  const components = table.columns.filter((_, i) => uses[i] === 'component');
  if (!components.some(isSettled)) questions.push(...askOfMarks(components, roles));
  const saved = stillOpen(table, choices);
  return [...saved, ...questions.filter((own) => saved.every((one) => one.column !== own.column))];
}

/** Columns of 0 and 1 that sum to 1 beside other factors may be one factor, with a column for each category. */
function askOfMarks(components: readonly Column[], { factors }: Roles): Question[] {
  const areMarks = components.every(({ values }) => values.every((x) => x === 0 || x === 1));
  if (!areMarks || [0, factors.length].includes(components.length)) return [];
  const names = components.map(({ name }) => name);
  const all = (role: Role): Choices['roles'] =>
    Object.fromEntries(names.map((name) => [name, role]));
  const marks = { ...all('categorical'), [names[0]]: 'other' as const };
  const answers = [
    { label: 'Parts of a mixture', edits: { roles: all('component') } },
    { label: 'Marks of categories, compared with the first', edits: { roles: marks } },
  ];
  const text = `Are ${quoted(names)} parts of a mixture, or marks of categories? No run blends them. They were taken for parts of a mixture.`;
  return [{ column: names[0], text, answers }];
}

/** What may be a factor may as well be a condition of the runs, if there is another factor. */
function widened(column: Column, { factors }: Roles, meanings: readonly Meaning[]): Meaning[] {
  const all = new Set(meanings);
  const mayBeSet = all.has('numeric') || all.has('categorical') || all.has('response');
  if (!mayBeSet || column.times || factors.every((own) => own === column)) return [...all];
  const isLabels =
    !looksLikeCovariate(column) &&
    (column.words > 0 || all.has('categorical') || describeShape(column.values).numbered);
  // Two levels give the same fit as a quantity or as categories.
  if (isLabels && new Set(column.cells).size > 2) all.add('categorical');
  if (isLabels) return [...all.add('nuisance')];
  return [...(factors.includes(column) ? all.add('covariate') : all)];
}

/** One column of blocks is adjusted for, as any other nuisance is. */
function isAnother(assumed: Meaning, other: Meaning): boolean {
  return other !== assumed && !(assumed === 'group' && other === 'nuisance');
}

function isFactor(meaning: Meaning): boolean {
  return ['numeric', 'categorical', 'component', 'noise'].includes(meaning);
}

/** Whether what the user said of other columns leaves this one the choice. */
function isAllowed(
  { columns: all, saved }: Table,
  column: Column,
  [assumed, other]: readonly Meaning[],
  {
    columns,
    categorical,
    hardToChange = [],
    nuisance,
    noise,
    groupColumn,
    repeatRows,
    asRun,
  }: Choices,
): boolean {
  // Unless a design is read as run, a warning says that its labels are left out.
  if (!asRun && (column.likely ?? ['nuisance', 'covariate', 'noise'].includes(other))) return false;
  if (column.setAside === 'whole plots' && (!asRun || hardToChange.length > 0)) return false;
  if (other === 'noise') return (noise ?? saved?.noise) === undefined;
  if (other === 'repeat rows') return (repeatRows ?? saved?.repeatRows) === undefined;
  if (other === 'nuisance' && (nuisance?.length === 0 || groupColumn === '')) return false;
  if (isFactor(assumed) && isFactor(other)) return !(columns && categorical);
  const isHeld = hardToChange.some((name) => columnsNamed(all, name).includes(column));
  return !(isFactor(assumed) || isFactor(other)) || !(columns ?? isHeld);
}

function askOfRepeats(table: Table, areTaken: boolean): Question {
  const repeats = shownRepeats(table);
  const names = Object.values(repeats).flat();
  const answers = [
    { label: 'Repeats of one measurement', edits: { repeats } },
    { label: 'Different results', edits: { repeats: {} } },
  ];
  const taken = areTaken ? 'repeats, and their mean is used' : 'different results';
  return {
    column: names[0],
    text: `Are ${quoted(names)} repeats of one measurement, or different results? They were taken for ${taken}.`,
    answers: areTaken ? answers : answers.toReversed(),
  };
}

/** Another sheet that has factors may be the one that was meant. */
export function askOfSheets(tables: readonly Table[], table: Table): Question[] {
  const rivals = tables.filter(
    (other) =>
      other !== table &&
      other.columns.some(({ setAside }) => setAside === null || setAside === 'categorical') &&
      (hasResults(other) || !hasResults(table)),
  );
  if (rivals.length === 0 && !table.hidden) return [];
  const nameOf = ({ sheet, hidden }: Table): string =>
    quote(sheet ?? '') + (hidden ? ' (hidden)' : '');
  const answers = [table, ...rivals].map((own) => ({
    label: `Sheet ${nameOf(own)}`,
    edits: { sheet: own.sheet ?? '' },
  }));
  const others = rivals.length > 0 ? `, not from ${list(rivals.map(nameOf))}` : '';
  const text = `Which sheet has the runs? They were read from sheet ${nameOf(table)}${others}.`;
  return [{ column: null, text, answers }];
}
