// Which runs were made to confirm a fit. Repeats alone never show it: any design may end in some.
import { areClose } from '../analysis/explored.ts';
import type { DesignAsRun } from '../analysis/design.ts';
import { isMissing } from '../sheets/parse/cells.ts';
import { NEW_HEADING } from '../study/table.ts';
import type { Opened } from './open.ts';

/** As a share of a factor's span: what was set may differ a little from what was planned. */
const AS_PLANNED = 0.05;
const NOT_NEW = /^(no?|false|0)$/i;

/** Those of the last round that has results. Later rounds have overtaken what was promised before. */
export function confirmationIn({
  reading,
  description,
  experiment,
}: Opened): DesignAsRun['confirmation'] {
  const { rows, others, responses } = reading;
  const cellsOf = (column?: string): readonly (string | number)[] =>
    others.find(({ name }) => name.toLowerCase() === column?.toLowerCase())?.cells ?? [];
  const measured = (runs: readonly number[]): number[] =>
    runs.filter((run) => responses.some(({ values }) => !Number.isNaN(values[run])));

  const numbers = cellsOf(description.runColumn).map(Number);
  const last = description.rounds
    .map((round) => ({
      ...round,
      runs: measured(
        [...numbers.keys()].filter(
          (run) => numbers[run] >= round.firstRun && numbers[run] <= round.lastRun,
        ),
      ),
    }))
    .findLast(({ runs }) => runs.length > 0);
  if (last?.purpose === 'confirmation')
    return { rows: last.runs.map((run) => rows[run]), promised: last.predicted };

  const marks = cellsOf(NEW_HEADING).map((cell) => String(cell).trim());
  const marked = [...marks.keys()].filter(
    (run) => !isMissing(marks[run]) && !NOT_NEW.test(marks[run]),
  );
  if (marked.length === 0 || marked.some((run) => last?.runs.includes(run))) return undefined;
  // The column marks more runs too, but those are spread out.
  const { points } = experiment;
  const isNear = areClose(points, AS_PLANNED);
  return marked.every((run) => isNear(points[run], points[marked[0]]))
    ? { rows: marked.map((run) => rows[run]) }
    : undefined;
}
