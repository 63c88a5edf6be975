// What the user must be told of the rows and columns that were read.
import { remarks, type Notice } from '../study/notice.ts';
import { groupNoun } from '../study/problem.ts';
import { quote, rowsWere } from '../words.ts';
import { AS_RUN, placeOf } from './account.ts';
import { findSlip } from './columns/shape.ts';
import type { Choices } from '../study/edits.ts';
import type { Roles } from './roles.ts';
import { isStructure } from './set-aside.ts';
import type { Column, Table } from './table.ts';

export function warnOfRows(table: Table, { responses }: Roles, runs: number): Notice[] {
  const unset = table.rows.slice(runs);
  return [
    ...remarks([
      unset.length > 0 && `${rowsWere(unset)} left out, having no setting of any factor.`,
      ...warnOfUnnumbered(table, runs),
    ]),
    ...warnOfUnmeasured(table, responses, runs),
  ];
}

/** A row without a number among numbered runs may be a summary under a label that is not known. */
function warnOfUnnumbered({ columns, rows }: Table, runs: number): string[] {
  const numbering = columns.find(({ setAside }) => setAside === 'run numbers');
  if (!numbering?.flaw || /\d/.test(numbering.flaw.text)) return [];
  const unnumbered = rows.filter((_, run) => run < runs && Number.isNaN(numbering.values[run]));
  if (unnumbered.length === 0 || 4 * unnumbered.length > runs) return [];
  return [
    `${rowsWere(unnumbered)} read with the runs, though without a run number. Delete any row that is not a run.`,
  ];
}

/** A few runs without any response, among many with one, may have failed. */
function warnOfUnmeasured({ rows }: Table, responses: readonly Column[], runs: number): Notice[] {
  const sure = responses.filter(({ setAside }) => setAside === 'a response');
  const unmeasured = rows.filter(
    (_, run) => run < runs && sure.every(({ values }) => Number.isNaN(values[run])),
  );
  if (unmeasured.length === 0 || 5 * unmeasured.length > runs) return [];
  return [{ kind: 'unmeasured', rows: unmeasured }];
}

/** Levels such as 0.01, 0.1 and 1 crowd at one end of a straight scale. */
function goesByDecades(values: Float64Array): boolean {
  const levels = [...new Set(values)].sort((a, b) => a - b);
  const [low, middle, high] = [0, (levels.length - 1) >> 1, levels.length - 1].map(
    (i) => levels[i],
  );
  return levels.length > 2 && low > 0 && high >= 100 * low && high >= 8 * middle;
}

export function warnOfSettings(table: Table, { factors, categorical, responses }: Roles): string[] {
  return factors.flatMap((column) => {
    if (categorical.has(column) || column.saved) return [];
    const { name, values, cells } = column;
    const run = findSlip(values);
    if (run >= 0)
      return `${placeOf(table, column, run)}: ${quote(cells[run])} is far from the other settings, and was used as it stands. Correct it if it is mistyped.`;
    return responses.length > 0 && goesByDecades(values)
      ? `${quote(name)} goes by decades, but is modelled on a straight scale, where its lower settings can hardly be told apart. Give its logarithm in its place.`
      : [];
  });
}

export function warnOfHidden({ factors, responses, group }: Roles): string[] {
  return [...factors, ...(group ? [group] : []), ...responses]
    .filter(({ hidden }) => hidden)
    .map(
      ({ name }) =>
        `${quote(name)} was read, though its column is hidden. If it should not count, leave it out.`,
    );
}

export function warnOfColumns({ columns }: Table, roles: Roles, choices: Choices): string[] {
  return columns.flatMap((column) => {
    const { name, note, warning, setAside } = column;
    const isFactor = roles.factors.includes(column);
    const isResponse = roles.responses.includes(column);
    const read =
      note && (isFactor || (isResponse && roles.asRun)) ? [`In ${quote(name)}, ${note}.`] : [];
    if (!warning || column === roles.group || roles.categorical.has(column)) return read;
    if (roles.said.has(column) || (isResponse && choices.responses)) return read;
    const isRepeat = [...roles.repeats.columns.values()].flat().includes(column);
    if (isRepeat || roles.nuisances.has(column) || column === roles.repeats.rows) return read;
    if (isStructure(column)) {
      const lifted = !roles.asRun && (setAside !== 'categorical' || !choices.columns);
      const remedy = lifted
        ? ` To include ${setAside === 'categorical' ? 'it' : 'them'}, judge the design ${AS_RUN}.`
        : '';
      const named = ` To include it, name it as categorical, or among the columns of a design judged ${AS_RUN}.`;
      const besideGroups = roles.group && setAside !== 'categorical';
      if (isFactor) return read;
      if (column.savedRole === 'left out')
        return [`${warning} The saved study leaves that column out.`];
      if (besideGroups)
        return [
          `The groups in ${quote(name)} are left out of the model, which has those in ${quote(roles.group.name)}.`,
        ];
      return [warning + (remedy || (roles.asRun ? '' : named))];
    }
    // The user's own choice ends any doubt.
    const settled = choices.columns !== undefined || isFactor !== (setAside === null);
    return settled ? read : [warning, ...read];
  });
}

/** What the file's study holds, and the reading goes without. */
export function warnOfUnusedStudy(
  { saved, columns }: Table,
  { factors, group }: Roles,
  { groupColumn, hardToChange }: Choices,
): string[] {
  if (!saved) return [];
  const { constraints = [] } = saved;
  const isPart = columns.some((column) => column.saved && !factors.includes(column));
  const hasGroups = group !== undefined || columns.some(({ savedRole }) => savedRole === 'group');
  return [
    isPart &&
      'Some of the saved factors are left out, so the saved model and region were not used.',
    isPart &&
      constraints.length > 0 &&
      `The saved constraints (${constraints.join('; ')}) were not used. Repeat any that still holds.`,
    saved.groupColumn !== undefined &&
      (groupColumn ?? hardToChange) === undefined &&
      !hasGroups &&
      `The runs were planned in ${groupNoun(saved.factors)}s, but the table has no column ${quote(saved.groupColumn)}. They are taken as independent, so effects may be misjudged. Put that column back.`,
  ].filter((sentence) => sentence !== false);
}
