// What a fit concludes, against the truth: npm run bench -- decisions [NAME...] [--trials N] [--offset N]
import { parseArgs } from 'node:util';
import { rowOf, type Figure } from './decisions/figure.ts';
import type { Trials } from './decisions/trials.ts';
import { printTable } from './table.ts';

/** Each is a file in decisions/ that exports a `Decision`'s parts. */
const DECISIONS = [
  'optimism',
  'prediction',
  'noise',
  'limits',
  'whole-plots',
  'confirmation',
  'screening',
  'slips',
  'drift',
];

interface Decision {
  readonly TITLE: string;
  readonly measure: (trials: Trials) => Promise<Figure[]>;
}

export async function run(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      trials: { type: 'string', default: '1000' },
      // The reported figures are from offset 0. Tune a rule on another.
      offset: { type: 'string', default: '0' },
    },
  });
  const trials = { count: Number(values.trials), offset: Number(values.offset) };
  const unknown = positionals.find((name) => !DECISIONS.includes(name));
  if (unknown)
    throw new Error(`There is no decision "${unknown}". Choose from ${DECISIONS.join(', ')}.`);
  if (!Object.values(trials).every(Number.isInteger) || trials.count < 2)
    throw new Error('Give whole numbers for --trials and --offset, and at least two trials.');
  for (const name of positionals.length > 0 ? positionals : DECISIONS) {
    const { TITLE, measure } = (await import(`./decisions/${name}.ts`)) as Decision;
    printTable(TITLE, (await measure(trials)).map(rowOf));
  }
}
