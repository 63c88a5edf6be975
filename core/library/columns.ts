// The columns of a table that was read, as a page shows them.
import type { ColumnUse } from '../sheets/reading.ts';
import { unguardText } from '../sheets/text-guard.ts';
import type { Role } from '../study/edits.ts';
import type { Read } from './open.ts';

export { withAnswer, type Answer, type Question } from '../study/question.ts';

export const ROLE_LABELS: Readonly<Record<Role, string>> = {
  numeric: 'Factor',
  categorical: 'Categories',
  component: 'In a mixture',
  noise: 'Noise factor',
  group: 'Block or plot',
  nuisance: 'Nuisance',
  covariate: 'Covariate',
  response: 'Response',
  repeat: 'Repeat',
  'run number': 'Run number',
  other: 'Left out',
};

export interface Preview {
  /** Their roles tell noise factors from others, and covariates from other nuisances. */
  readonly columns: readonly ColumnUse[];
  /** The first runs' cells, as they were typed. */
  readonly rows: readonly (readonly string[])[];
  /** How many runs follow them. */
  readonly more: number;
}

export function previewOf({ table, reading }: Pick<Read, 'table' | 'reading'>, most = 5): Preview {
  const roleOf = ({ name, role }: ColumnUse): Role => {
    if (reading.noise.includes(name)) return 'noise';
    return reading.nuisances.some((own) => own.name === name && !own.categories)
      ? 'covariate'
      : role;
  };
  const columns = reading.columns.map((column) => ({ ...column, role: roleOf(column) }));
  const cells = table.columns.map((column) => column.cells);
  const rows = reading.rows
    .slice(0, most)
    .map((_, run) => cells.map((own) => unguardText(own[run])));
  return { columns, rows, more: reading.rows.length - rows.length };
}
