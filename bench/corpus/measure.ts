import { judgeColumns } from '../../core/sheets/columns/judge.ts';
import type { Rule } from '../../core/sheets/columns/weigh.ts';
import { pickTable } from '../../core/sheets/choose.ts';
import { readTables } from '../../core/sheets/read.ts';
import type { Sample } from './tables.ts';

/** A wrong reading is `asked` if every column that it mistakes draws a question, or else a warning. */
export type Outcome = 'right' | 'asked' | 'wrong';

/** Reads a sample once, so that its columns can be judged under any rules. */
export async function judgeOf({
  input,
  factors,
}: Pick<Sample, 'input' | 'factors'>): Promise<(rules?: readonly Rule[]) => Outcome> {
  const { columns } = pickTable(await readTables(input));
  return (rules) => {
    const verdicts = judgeColumns(columns, rules);
    const mistakes = factors.map((names) =>
      verdicts.filter(({ setAside }, i) => (setAside === null) !== names.includes(columns[i].name)),
    );
    if (mistakes.some(({ length }) => length === 0)) return 'right';
    return mistakes.some((own) => own.every(({ warning, doubt }) => warning ?? doubt))
      ? 'asked'
      : 'wrong';
  };
}
