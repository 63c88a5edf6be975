// A study's table with a new round below the rows that it has, which stay as they were typed.
import { defined } from '../fields.ts';
import { headingOf, labelOf, type Factor } from '../problem/factor.ts';
import { Refusal } from '../refusal.ts';
import type { Points } from '../region/points.ts';
import { resultColumns } from '../study/repeats.ts';
import type { Cell, Study } from '../study/schema.ts';
import { textOf } from '../study/study.ts';
import { groupHeading, NEW_HEADING, RESPONSE_HEADING, RUN_HEADING } from '../study/table.ts';
import { readsBack } from './study-table.ts';
import type { Column as ReadColumn } from './table.ts';

interface Column {
  readonly heading: string;
  readonly cells: readonly Cell[];
}

/** A column of the study's table, with what was read in it. */
type Given = Column & Pick<ReadColumn, 'name' | 'values' | 'setAside'>;

export interface Addition {
  /** The columns of the study's table, as they are read. */
  readonly columns: readonly ReadColumn[];
  /** The rows that each new run takes, one for each repeat. Default 1. */
  readonly repeats?: number;
  /** Of the table's rows, and then of the new ones in their order. */
  readonly settings: Points;
  /** Likewise. New groups are numbered in the order of these numbers. */
  readonly groups?: readonly number[];
  /** The heading of the column for results, if the study has none yet. */
  readonly response?: string;
}

export interface Appended {
  readonly study: Study;
  /** The factors whose cells would not have been read beside plain numbers, and so became those. */
  readonly rewritten: readonly string[];
}

/** The first whole number after those among the values, or else after `fallback`. */
function numberAfter(values: Iterable<number>, fallback: number): number {
  const numbers = [...values].filter((number) => number > 0 && Number.isFinite(number));
  return 1 + (numbers.length > 0 ? Math.floor(Math.max(...numbers)) : fallback);
}

/** Each run's group by the name that the table gives it, or else by the next number that is free. */
function groupLabels(groups: readonly number[], given?: Given): Cell[] {
  const typed = given?.cells ?? [];
  const labels = new Map<number, Cell>();
  // A label may be written only on its group's first run.
  typed.forEach((cell, run) => labels.has(groups[run]) || labels.set(groups[run], cell));
  let next = numberAfter(given?.values ?? [], labels.size);
  for (const group of [...new Set(groups)].sort((a, b) => a - b)) {
    if (!labels.has(group)) labels.set(group, next++);
  }
  return groups.map((group) => labels.get(group) ?? '');
}

/** The user's own columns are renamed if they must be; a factor cannot be. */
function headingsOf(leading: readonly Column[], others: readonly Column[]): string[] {
  const headings = leading.map(({ heading }) => heading);
  const doubled = headings.find(
    (heading, i) => headings.indexOf(heading) < i || others.some((own) => isOurs(own, heading)),
  );
  if (doubled !== undefined)
    throw new Refusal(`The run sheet already has a column "${doubled}". Rename the factor.`);
  for (const { heading } of others) {
    let unique = heading;
    for (let copy = 2; headings.includes(unique); copy++) unique = `${heading} ${copy}`;
    headings.push(unique);
  }
  return headings;
}

function isOurs(column: Column, heading: string): boolean {
  return column.heading === heading && !('name' in column);
}

/** The run number comes first, then any group, the factors, and the other columns in their order. */
export function appendRuns(study: Study, addition: Addition): Appended {
  const { columns, settings, groups, repeats = 1, response = RESPONSE_HEADING } = addition;
  const [headings = [], ...rows] = study.table;
  const given = columns.map(({ name, values, setAside }, at): Given => {
    const cells = rows.map((row) => row[at] ?? '');
    return { name, values, setAside, heading: textOf(headings[at]), cells };
  });
  const taken = new Set<Given | undefined>();
  const take = (name?: string): Given | undefined => {
    const column = given.find((own) => own.name === name?.trim());
    taken.add(column);
    return column;
  };
  const numbered = (own?: Given, used: readonly number[] = []): Cell[] => {
    const cells = own?.cells ?? [];
    const first = numberAfter([...(own?.values ?? []), ...used], cells.length);
    return settings.map(
      (_, row) => cells[row] ?? first + Math.floor((row - cells.length) / repeats),
    );
  };
  const continued = (own: Given): Column => {
    if (own.setAside === 'run numbers' && own.values.includes(1))
      return { ...own, cells: numbered(own) };
    if (own.setAside !== 'replicate numbers' || repeats === 1) return own;
    return {
      ...own,
      cells: settings.map((_, row) => own.cells[row] ?? 1 + ((row - rows.length) % repeats)),
    };
  };

  const rewritten: string[] = [];
  const settingsOf = (factor: Factor, i: number): Column => {
    const { cells: typed = [], values = [] } = take(factor.name) ?? {};
    const cells = settings.map((run, r) => typed[r] ?? labelOf(factor, run[i]));
    const numbers = settings.map((run, r) => (r < typed.length ? values[r] : run[i]));
    const isSound = factor.categories || typed.length === 0 || readsBack(cells, numbers);
    if (!isSound) rewritten.push(factor.name);
    return { heading: headingOf(factor), cells: isSound ? cells : numbers };
  };
  const numbering = take(study.runColumn);
  // R and pandas leave their column of row numbers without a heading.
  const named = numbering && !/^Column \d+$/.test(numbering.heading) ? numbering : undefined;
  const grouping = groups && take(study.groupColumn);
  // A round is known by its runs' numbers, so those of deleted runs are not given again.
  const used = study.rounds.map(({ lastRun }) => lastRun);
  const leading: Column[] = [
    { heading: named?.heading ?? RUN_HEADING, cells: numbered(numbering, used) },
    ...(groups
      ? [
          {
            heading: grouping?.heading ?? groupHeading(study.factors),
            cells: groupLabels(groups, grouping),
          },
        ]
      : []),
    ...study.factors.map(settingsOf),
  ];

  take(NEW_HEADING);
  // A standard order goes on; a sample's or a lot's number is not ours to make up.
  const others: Column[] = given.filter((column) => !taken.has(column)).map(continued);
  const unheaded = resultColumns(study).filter(
    ({ name }) => !given.some((own) => own.name === name),
  );
  others.push(...unheaded.map((own) => ({ heading: headingOf(own), cells: [] })));
  if (study.responses.length === 0 && !given.some(({ heading }) => heading === response))
    others.push({ heading: response, cells: [] });
  if (rows.length > 0)
    others.push({
      heading: NEW_HEADING,
      cells: settings.map((_, r) => (r < rows.length ? '' : 'yes')),
    });

  const all = [...leading, ...others];
  const table = [
    headingsOf(leading, others),
    ...settings.map((_, run) => all.map(({ cells }) => cells[run] ?? '')),
  ];
  const runColumn = named?.name ?? RUN_HEADING;
  const groupColumn = groups && (grouping?.name ?? leading[1].heading);
  return { study: defined({ ...study, runColumn, groupColumn, table }), rewritten };
}
