// What became of each column, and why.
import type { Role } from '../study/edits.ts';
import { repeats } from './columns/labels.ts';
import type { Roles } from './roles.ts';
import { isGroups, isResponse, wordVerdict, type SetAside, type Verdict } from './set-aside.ts';
import type { Column, Table } from './table.ts';

export interface ColumnUse {
  readonly name: string;
  /** It is a factor. */
  readonly used: boolean;
  /** It has a number for every run, so it can be chosen. */
  readonly usable: boolean;
  /** Why it is not used. */
  readonly setAside: SetAside | null;
  /** The same, in words. */
  readonly reason: string | null;
  readonly role: Role;
  /** Its cells repeat, so it can be chosen as categorical or as the groups. */
  readonly repeats: boolean;
}

export function usesOf(
  table: Table,
  roles: Roles,
  components: readonly Column[],
  runs: number,
): ColumnUse[] {
  const roleOf = (column: Column): Role => {
    if (roles.categorical.has(column)) return 'categorical';
    if (roles.factors.includes(column))
      return components.includes(column) ? 'component' : 'numeric';
    if (column === roles.group) return 'group';
    if (roles.responses.includes(column)) return 'response';
    if (roles.nuisances.has(column)) return 'nuisance';
    if ([...roles.repeats.columns.values()].flat().includes(column)) return 'repeat';
    if (roles.said.get(column) === 'other') return 'other';
    const isNumbering = roles.said.has(column) || column === roles.repeats.rows;
    return isNumbering || column.setAside === 'run numbers' ? 'run number' : 'other';
  };
  return table.columns.map((column) => {
    const [role, used] = [roleOf(column), roles.factors.includes(column)];
    const verdict = used ? null : verdictIn(role, column);
    return {
      name: column.name,
      used,
      usable: !column.flaw || column.flaw.run >= runs,
      setAside: verdict?.setAside ?? null,
      reason: verdict && wordVerdict(verdict),
      role,
      repeats: repeats(column, runs),
    };
  });
}

function verdictIn(role: Role, column: Column): Verdict {
  if (role === 'group' && !isGroups(column)) return { setAside: 'groups' };
  if (role === 'nuisance' || role === 'repeat') return { setAside: `a ${role}` };
  if (role === 'response' && !isResponse(column)) return { setAside: 'a response' };
  if (role === 'run number') return { setAside: 'run numbers' };
  return column.setAside === null ? { setAside: 'not chosen' } : column;
}
