// The doubts about columns that neither the user nor a saved study has ended.
import type { Role } from '../study/edits.ts';
import type { Question } from '../study/question.ts';
import { capitalise, list, paragraph, quote } from '../words.ts';
import { columnsNamed } from './choose.ts';
import type { ReaderChoices } from './named.ts';
import type { Roles } from './roles.ts';
import type { Doubt } from './set-aside.ts';
import type { Column, Table } from './table.ts';

const MEANINGS: Readonly<Record<Role, string>> = {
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
  other: 'a note to leave out',
};

/** Null unless the doubt leaves a role beside the one that the column has. */
function askOfRole({ name }: Column, role: Role, { or, because }: Doubt): Question | null {
  const roles = [...new Set([role, ...or])];
  if (roles.length < 2) return null;
  const meanings = roles.map((own) => MEANINGS[own]);
  return {
    column: name,
    text: paragraph([
      `Is ${quote(name)} ${meanings.slice(0, -1).join(', ')}, or ${meanings.at(-1)}?`,
      because,
      `It was taken for ${meanings[0]}.`,
    ]),
    answers: roles.map((own, i) => ({
      label: capitalise(meanings[i]),
      edits: { roles: { [name]: own } },
    })),
  };
}

/** `assumed` is the role that each column has. */
export function askOfColumns(
  table: Table,
  roles: Roles,
  assumed: readonly Role[],
  choices: ReaderChoices,
): Question[] {
  return table.columns.flatMap((column, i) => {
    const { doubt, saved, savedRole } = column;
    if (!doubt || saved || savedRole || roles.said.has(column)) return [];
    const isOpen = (role: Role): boolean =>
      !isRuledOut(table, column, assumed[i], role, roles, choices);
    return askOfRole(column, assumed[i], { ...doubt, or: doubt.or.filter(isOpen) }) ?? [];
  });
}

function isFactor(role: Role): boolean {
  return role === 'numeric' || role === 'categorical' || role === 'component';
}

/** Whether the lists that the user gave leave the column no such other role. */
function isRuledOut(
  table: Table,
  column: Column,
  assumed: Role,
  other: Role,
  { ranges }: Roles,
  choices: ReaderChoices,
): boolean {
  const { columns, categorical, components, responses, aimed, groupColumn, hardToChange } = choices;
  const isIn = (...lists: (readonly (string | { name: string })[] | undefined)[]): boolean =>
    lists
      .flatMap((own) => own ?? [])
      .some((one) =>
        columnsNamed(table.columns, typeof one === 'string' ? one : one.name).includes(column),
      );
  if (
    isIn(
      categorical,
      components,
      responses,
      aimed,
      choices.nuisance,
      choices.covariates,
      choices.noise,
      groupColumn ? [groupColumn] : [],
    )
  )
    return true;
  if (ranges.has(column) && !choices.areRangesAssumed) return true;
  if (other === 'group' && groupColumn !== undefined) return true;
  if (isFactor(assumed) && isFactor(other)) return Boolean(columns && categorical);
  return (isFactor(assumed) || isFactor(other)) && (columns !== undefined || isIn(hardToChange));
}

/** Another sheet that has factors may be the one that was meant. */
export function askOfSheets(tables: readonly Table[], table: Table): Question[] {
  const rivals = tables.filter(
    (other) => other !== table && other.columns.some(({ setAside }) => setAside === null),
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
