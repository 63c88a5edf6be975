import { analyseFile, type FitOptions } from '../../core/library/fit-file.ts';
import { Refusal } from '../../core/refusal.ts';
import { parseTyped } from '../../core/sheets/number.ts';
import { readTables } from '../../core/sheets/read.ts';
import { fileRequestOf, type ReadingFlags } from '../file-request.ts';
import { readInput } from '../files.ts';
import { describeResults } from '../fit-summary.ts';
import { printableLines, printBlocks, printJson, warn } from '../output.ts';

interface Flags extends ReadingFlags {
  readonly response?: readonly string[];
  readonly maximise?: readonly string[];
  readonly minimise?: readonly string[];
  readonly target?: readonly string[];
  readonly log?: readonly string[];
  readonly simplify?: boolean;
  readonly step?: readonly string[];
  readonly levels?: readonly string[];
  readonly details?: boolean;
  readonly json?: boolean;
  readonly rCode?: boolean;
}

const EXAMPLES = { target: 'pH=7', step: 'Temp=5', levels: 'Temp=150,175,200' };

/** Reads each `NAME=VALUE` of a flag. A step or levels with no name are for all other factors. */
function byName<Value extends number | number[]>(
  flags: Flags,
  flag: keyof typeof EXAMPLES,
  parse: (text: string) => Value,
): Record<string, Value> {
  const values = new Map<string, Value>();
  for (const text of flags[flag] ?? []) {
    const split = text.lastIndexOf('=');
    const [name, value] = [text.slice(0, Math.max(0, split)).trim(), parse(text.slice(split + 1))];
    if ([value].flat().some(Number.isNaN) || (flag === 'target' && name === ''))
      throw new Refusal(
        `--${flag} cannot read "${text}". Write it as in --${flag} ${EXAMPLES[flag]}.`,
      );
    if (values.has(name))
      throw new Refusal(`--${flag} is given twice for "${name}". Give it once.`);
    values.set(name, value);
  }
  return Object.fromEntries(values);
}

function optionsOf(flags: Flags): FitOptions {
  const { response: responses, maximise, minimise, log, simplify } = flags;
  return {
    ...fileRequestOf(flags),
    ...{ responses, maximise, minimise, log, simplify },
    target: byName(flags, 'target', parseTyped),
    steps: byName(flags, 'step', parseTyped),
    levels: byName(flags, 'levels', (text) => text.split(',').map(parseTyped)),
  };
}

export async function run(file: string, flags: Flags): Promise<void> {
  const options = optionsOf(flags);
  const { fit } = analyseFile(await readTables(await readInput(file)), options);
  warn(fit.warnings);
  if (flags.json) printJson(fit);
  else if (flags.rCode) process.stdout.write(printableLines(fit.rCode));
  else printBlocks(describeResults(fit, flags.details ?? false));
}
