// Questions about a table, each answer with the flags that give it.
import type { Answer, Question } from '../core/library/columns.ts';
import { writeNames } from '../core/library/typed/lists.ts';
import { printable, prose, quoteForShell } from './output.ts';

function flagsOf({ edits }: Answer): string {
  const { roles = {}, ranges = [], repeats, repeatRows, sheet, grid } = edits;
  const repeated = Object.entries(repeats ?? {}).map(([name, own]) => [
    '--repeats',
    `${name}=${writeNames(own)}`,
  ]);
  const flags = [
    ...Object.entries(roles).map(([name, role]) => ['--role', `${name}=${role}`]),
    ...ranges.map(({ name, low, high }) => ['--range', `${name}=${low}:${high}`]),
    ...(repeats && repeated.length === 0 ? [['--no-repeats']] : repeated),
    ...(repeatRows === undefined
      ? []
      : [repeatRows ? ['--repeat-rows', repeatRows] : ['--no-repeat-rows']]),
    ...(grid === undefined ? [] : [[grid ? '--grid' : '--no-grid']]),
    ...(sheet === undefined ? [] : [['--sheet', sheet]]),
  ];
  return flags.flat().map(quoteForShell).join(' ');
}

export function describeQuestion({ text, answers }: Question, stream?: NodeJS.WriteStream): string {
  const lines = answers.map((answer, i) =>
    printable(`  ${answer.label}${i === 0 ? ', as assumed' : ''}: add ${flagsOf(answer)}`),
  );
  return [prose(`Question: ${text}`, stream), ...lines].join('\n');
}

/** For when standard output holds data. */
export function tellQuestions(questions: readonly Question[]): void {
  for (const question of questions)
    process.stderr.write(`${describeQuestion(question, process.stderr)}\n`);
}
