// What was read, and what is left of the user's aims when the table or its columns change.
import { goalsOf } from '../../../core/analysis/goals.ts';
import type { Aims } from '../../../core/library/fit-file.ts';
import type { Choices, Role } from '../../../core/sheets/reading.ts';
import { count, list, paragraph } from '../../../core/words.ts';
import type { Read } from '../calculator/read-input.ts';

/** A misread column spoils the whole answer, so this stands above it, unfolded. */
export function describeRead({ table, reading }: Read): string {
  if (!table || !reading) return '';
  const having = (...roles: Role[]): string =>
    list(table.columns.filter(({ role }) => roles.includes(role)).map(({ name }) => name));
  const { runs, groups } = reading;
  const kinds = [
    ['Factors', having('numeric', 'categorical')],
    ['Mixture', having('component')],
    ['Results', having('response')],
    ['Left out', having('other')],
  ];
  return paragraph([
    `Read ${count(runs, 'run')}${groups ? ` in ${groups.labels.length} ${groups.kind}` : ''}.`,
    ...kinds.map(([kind, names]) => names && `${kind}: ${names}.`),
  ]);
}

function entriesFor<Value>(
  all: Readonly<Record<string, Value>> | undefined,
  isKept: (name: string) => boolean,
): Record<string, Value> {
  return Object.fromEntries(Object.entries(all ?? {}).filter(([name]) => isKept(name)));
}

/** A goal would keep its column a response, and a step for what is no longer a factor is refused. */
export function withinRoles(aims: Aims, { responses, columns, categorical }: Choices): Aims {
  const isResponse = (name: string): boolean => responses?.includes(name) ?? true;
  const isNumeric = (name: string): boolean =>
    (columns?.includes(name) ?? true) && !categorical?.includes(name);
  const [maximise, minimise, log] = [aims.maximise, aims.minimise, aims.log].map((names = []) =>
    [names].flat().filter(isResponse),
  );
  return {
    ...{ ...aims, maximise, minimise, log },
    target: entriesFor(aims.target, isResponse),
    steps: entriesFor(aims.steps, isNumeric),
    levels: entriesFor(aims.levels, isNumeric),
  };
}

/** The same goals, if these responses have them all, as the next sheet of an experiment does. */
export function goalsFor(responses: readonly string[], aims: Aims): Aims | null {
  const { maximise, minimise, target } = aims;
  const goals = goalsOf(aims);
  return goals.length > 0 && goals.every(({ response }) => responses.includes(response))
    ? { maximise, minimise, target }
    : null;
}
