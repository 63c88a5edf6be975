import { Option, type Command } from 'commander';
import { MAX_SEARCH_RUNS } from '../core/library/limits.ts';
import { commaList, repeated, wholeNumber } from './arguments.ts';

export function addAimFlags(command: Command): Command {
  return command
    .optionsGroup('Responses and goals (repeat each flag as needed):')
    .option(
      '--response <name>',
      'a column to fit (default: all that look like responses)',
      commaList,
    )
    .option('--maximise <name>', 'as high as possible (default: the first response)', commaList)
    .option('--minimise <name>', 'as low as possible', commaList)
    .option('--target <name=value>', 'as close as possible to a value', repeated)
    .option('--log <name>', "fit this response's logarithm", commaList)
    .option('--simplify', 'fit the simpler model that is otherwise only offered')
    .option('--step <name=step>', 'a factor can be set only in these steps', repeated)
    .option('--levels <name=a,b,c>', 'a factor can be set only to these', repeated);
}

export function addFitOutputFlags(command: Command): Command {
  return command
    .optionsGroup('The next run sheet, which keeps the runs that were made:')
    .option('--confirm', 'add confirmation runs at the best settings')
    .addOption(
      new Option('--more-runs <count>', 'add runs around the best settings')
        .argParser(wholeNumber(1, MAX_SEARCH_RUNS))
        .conflicts('confirm'),
    )
    .option('--seed <number>', 'fixes those runs and their order', wholeNumber(0, 2 ** 32 - 1), 1)
    .option('-o, --output <file>', 'save it as .csv or .xlsx; alone, it means --confirm')
    .option('--force', 'let --output replace a file')
    .optionsGroup('Output:')
    .option('--details', 'add the coefficients and the analysis of variance')
    .option('--json', 'print JSON')
    .addOption(
      new Option('--r-code', 'print a script for R that repeats the fit').conflicts([
        'json',
        'confirm',
        'moreRuns',
        'output',
      ]),
    );
}
