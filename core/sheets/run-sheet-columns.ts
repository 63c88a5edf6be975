// The columns of a run sheet that are not factors.
import { headingOf, type Factor } from '../problem/factor.ts';
import { Refusal } from '../refusal.ts';

/** An empty cell is an empty text. */
export type Cell = string | number;

interface Column {
  readonly heading: string;
  readonly cells: readonly Cell[];
}

/** What a file holds of the kept runs beside their settings. */
export interface MadeRuns {
  readonly others: readonly (Column & { readonly name: string; readonly role: string })[];
  /** The name of the column that tells their blocks or whole plots. */
  readonly groupColumn?: string | null;
}

interface Contents {
  readonly kept: number;
  readonly groups?: readonly number[];
  readonly made?: MadeRuns;
  readonly response?: string;
}

export const RUN_SHEET_NAME = 'Run sheet';
export const RUN_HEADING = 'Run';
export const RESPONSE_HEADING = 'Response';
const NEW_HEADING = 'New run';

export function groupHeading(factors: readonly Factor[]): string {
  return factors.some(({ hardToChange }) => hardToChange) ? 'Whole plot' : 'Block';
}

/** Whole numbers that follow on from those among the cells, or else from `fallback`. */
function numbersAfter(cells: readonly Cell[], fallback: number): () => number {
  const numbers = cells.map(Number).filter((number) => number > 0 && Number.isFinite(number));
  let last = numbers.length > 0 ? Math.floor(Math.max(...numbers)) : fallback;
  return () => ++last;
}

/** The headings, and the cells on either side of the settings for each run in `order`. */
export function layOut(
  factors: readonly Factor[],
  order: readonly number[],
  { kept, groups, made, response = RESPONSE_HEADING }: Contents,
): { headings: string[]; cells: { before?: Cell[]; after?: Cell[] }[] } {
  const given = made?.others.filter(({ heading }) => heading !== NEW_HEADING) ?? [];
  const numberings = given.filter(({ role }) => role === 'run number');
  const numbering =
    given.find(({ heading }) => heading === RUN_HEADING) ??
    numberings.find(({ heading }) => /run/i.test(heading)) ??
    numberings.at(0);
  const grouping = groups && given.find(({ name }) => name === made?.groupColumn);
  const rest = given.filter((column) => column !== numbering && column !== grouping);

  const numbered = (cells: readonly Cell[] = []): Cell[] => {
    const next = numbersAfter(cells, cells.length);
    return order.map((_, place) => cells[place] ?? next());
  };
  const before: Column[] = [
    { heading: numbering?.heading || RUN_HEADING, cells: numbered(numbering?.cells) },
  ];
  if (groups) {
    const labels = groupLabels(groups, grouping?.cells ?? []);
    before.push({
      heading: grouping?.heading || groupHeading(factors),
      cells: order.map((run) => labels[run]),
    });
  }
  const after: Column[] = rest.map(({ heading, name, role, cells }) => ({
    heading: heading || name,
    // A standard order goes on; a sample's or a lot's number is not ours to make up.
    cells: role === 'run number' && cells.includes(1) ? numbered(cells) : cells,
  }));
  if (!rest.some(({ role, heading }) => role === 'response' || heading === response)) {
    after.push({ heading: response, cells: [] });
  }
  if (made) {
    after.push({ heading: NEW_HEADING, cells: order.map((run) => (run < kept ? '' : 'yes')) });
  }

  const rowOf = (columns: readonly Column[], place: number): Cell[] =>
    columns.map(({ cells }) => cells[place] ?? '');
  return {
    headings: listHeadings(before, factors, after, rest.length),
    cells: order.map((_, place) => ({
      ...((made ?? groups) && { before: rowOf(before, place) }),
      ...(made && { after: rowOf(after, place) }),
    })),
  };
}

/** Each run's group by the name that the kept runs give it, or else by a number that is free. */
function groupLabels(groups: readonly number[], given: readonly Cell[]): Cell[] {
  const labels = new Map<number, Cell>();
  // A label may be written only on its group's first run.
  given.forEach((cell, run) => labels.set(groups[run], labels.get(groups[run]) ?? cell));
  const next = numbersAfter(given, labels.size);
  for (const group of groups) if (!labels.has(group)) labels.set(group, next());
  return groups.map((group) => labels.get(group) ?? '');
}

/** The first `carried` of the columns `after` are the user's own, and are renamed if they must be. */
function listHeadings(
  before: readonly Column[],
  factors: readonly Factor[],
  after: readonly Column[],
  carried: number,
): string[] {
  const headings = [...before.map(({ heading }) => heading), ...factors.map(headingOf)];
  after.forEach(({ heading }, i) => {
    let unique = heading;
    for (let copy = 2; i < carried && headings.includes(unique); copy++) {
      unique = `${heading} ${copy}`;
    }
    headings.push(unique);
  });
  const doubled = headings.find((heading, i) => headings.indexOf(heading) < i);
  if (doubled !== undefined) {
    throw new Refusal(`The run sheet already has a column "${doubled}". Rename the factor.`);
  }
  return headings;
}
