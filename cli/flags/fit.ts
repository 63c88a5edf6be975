import { Option, type Command } from 'commander';
import { MAX_SEARCH_RUNS } from '../../core/study/limits.ts';
import { commaList, repeated, wholeNumber } from '../arguments.ts';
import { addReadingFlags } from './reading.ts';
import { addProblemFlags, examples, lazily, seed } from './shared.ts';

function addAimFlags(command: Command): Command {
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
    .option('--weight <name=weight>', 'how much a goal counts beside others (default: 1)', repeated)
    .option('--spec <name=low:high>', "a response's limits; either end may be left out", repeated)
    .option('--no-spec', 'use no limits, whatever the study says')
    .option('--chance <share>', 'with which one run must meet them all (default: 0.95)')
    .option('--at <name=value,...>', 'predict at these settings', repeated)
    .option('--log <name>', "fit this response's logarithm", commaList)
    .option('--no-log', 'fit no logarithm, whatever the study says')
    .option(
      '--sqrt <name>',
      'fit its square root, which keeps a count from going below 0',
      commaList,
    )
    .option('--no-sqrt', 'fit no square root')
    .option('--logit <name>', 'fit its logit, which keeps a percentage within 0 to 100', commaList)
    .option('--no-logit', 'fit no logit')
    .option('--simplify', 'fit the simpler model that is otherwise only offered')
    .option('--no-simplify', 'fit the full model, whatever the study says')
    .option('--step <name=step>', 'a factor can be set only in these steps', repeated)
    .option('--levels <name=a,b,c>', 'a factor can be set only to these', repeated);
}

function addFitOutputFlags(command: Command): Command {
  return command
    .optionsGroup('The next run sheet, which keeps the runs that were made:')
    .option('--confirm', 'add confirmation runs at the best settings')
    .addOption(
      new Option('--more-runs <count>', 'add runs around the best settings')
        .argParser(wholeNumber(1, MAX_SEARCH_RUNS))
        .conflicts('confirm'),
    )
    .addOption(
      new Option(
        '--ascend [count]',
        'add runs beyond the ranges, along the path of steepest ascent',
      )
        .argParser(wholeNumber(1, MAX_SEARCH_RUNS))
        .conflicts(['confirm', 'moreRuns']),
    )
    .addOption(
      new Option('--recentre [count]', "add a design over new ranges, around the path's best run")
        .argParser(wholeNumber(1, MAX_SEARCH_RUNS))
        .conflicts(['confirm', 'moreRuns', 'ascend']),
    )
    .option('--seed <number>', 'fixes those runs and their order', seed, 1)
    .option('-o, --output <file>', 'save it as .csv or .xlsx; alone, it means --confirm')
    .option('--force', 'let --output or --report replace a file')
    .optionsGroup('Output:')
    .option('--details', 'add the coefficients and the analysis of variance')
    .option('--report <file>', 'also save a report with every plot, as one .html file')
    .option('--json', 'print JSON')
    .addOption(
      new Option('--r-code', 'print a script for R that repeats the fit').conflicts([
        'json',
        'confirm',
        'moreRuns',
        'ascend',
        'recentre',
        'output',
      ]),
    );
}

export function addFit(program: Command): void {
  const command = program
    .command('fit')
    .description('find the best settings from a run sheet with its results')
    .argument('<file>', 'CSV, xlsx or a text table; - for standard input');
  addReadingFlags(addAimFlags(command));
  addFitOutputFlags(addProblemFlags(command))
    .addHelpText(
      'after',
      examples(
        'fit runs.xlsx --maximise Yield',
        'fit runs.csv --maximise Yield --minimise Cost --target pH=7 --step Temp=5',
        'fit runs.csv --maximise Yield --spec Assay=98:102 --spec Haze=:0.5',
        'fit runs.csv --minimise Impurity --log Impurity --details',
        'fit runs.xlsx --maximise Yield --more-runs 6 -o next.xlsx',
      ),
    )
    .action(lazily(() => import('../commands/fit.ts')));
}
