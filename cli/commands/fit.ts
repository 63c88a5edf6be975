import type { Fit } from '../../core/analysis/answer.ts';
import { analyseFile, type FileAnalysis, type FitOptions } from '../../core/library/fit-file.ts';
import { readNamedNumbers } from '../../core/library/typed/flags.ts';
import { Refusal } from '../../core/refusal.ts';
import { readTables } from '../../core/sheets/read.ts';
import { fileRequestOf, type ReadingFlags } from '../file-request.ts';
import { readInput } from '../files.ts';
import { describeResults } from '../fit-summary.ts';
import { printableLines, printBlocks, printJson, prose, warn } from '../output.ts';
import type { SheetFlags } from '../run-sheets.ts';

interface Flags extends ReadingFlags, SheetFlags {
  readonly response?: readonly string[];
  readonly maximise?: readonly string[];
  readonly minimise?: readonly string[];
  readonly target?: readonly string[];
  readonly log?: readonly string[];
  readonly simplify?: boolean;
  readonly step?: readonly string[];
  readonly levels?: readonly string[];
  readonly confirm?: boolean;
  readonly moreRuns?: number;
  readonly details?: boolean;
  readonly rCode?: boolean;
}

function offer({ best }: Fit): string {
  return `For the next run sheet, add ${best ? '--confirm or ' : ''}--more-runs COUNT, and -o FILE.`;
}

/** Reads each `NAME=VALUE` of a flag. A step or levels with no name are for all other factors. */
function byName<Value>(
  flags: Flags,
  flag: 'target' | 'step' | 'levels',
  valueOf: (numbers: readonly number[]) => Value,
): Record<string, Value> {
  const values = new Map<string, Value>();
  for (const text of flags[flag] ?? []) {
    const { name, numbers } = readNamedNumbers(flag, text, flags);
    if (values.has(name))
      throw new Refusal(`--${flag} is given twice for "${name}". Give it once.`);
    values.set(name, valueOf(numbers));
  }
  return Object.fromEntries(values);
}

function optionsOf(flags: Flags): FitOptions {
  const { response: responses, maximise, minimise, log, simplify } = flags;
  return {
    ...fileRequestOf(flags),
    ...{ responses, maximise, minimise, log, simplify },
    target: byName(flags, 'target', ([target]) => target),
    steps: byName(flags, 'step', ([step]) => step),
    levels: byName(flags, 'levels', (levels) => levels),
  };
}

export async function run(file: string, flags: Flags): Promise<void> {
  const options = optionsOf(flags);
  const analysis = analyseFile(await readTables(await readInput(file)), options);
  const { fit } = analysis;
  warn(fit.warnings);
  if (flags.confirm ?? flags.moreRuns ?? flags.output) await deliverNext(analysis, file, flags);
  else if (flags.json) printJson(fit);
  else if (flags.rCode) process.stdout.write(printableLines(fit.rCode));
  else printBlocks([...describeResults(fit, flags.details), prose(offer(fit))]);
}

async function deliverNext(analysis: FileAnalysis, file: string, flags: Flags): Promise<void> {
  const { checkDeliverable, deliver } = await import('../run-sheets.ts');
  const { nextRuns } = await import('../../core/library/next-runs.ts');
  await checkDeliverable(flags, [file]);
  const plan = await nextRuns(analysis, flags);
  const { fit } = analysis;
  const next = plan.sheet.runs.slice(fit.runs).map(({ settings }) => settings);
  const summary = describeResults(fit, flags.details);
  warn(plan.warnings);
  // The command has no flag to undo the rounding, so none is offered.
  await deliver({ plan: { ...plan, isRounded: false }, data: { ...fit, next }, summary }, flags);
}
