import { Option, type Command } from 'commander';
import { parseCriterion } from '../../core/library/present/words.ts';
import { MAX_GENERATIONS, MAX_SEARCH_RUNS, METHODS, POPULATIONS } from '../../core/study/limits.ts';
import {
  commaList,
  countOrSizes,
  numberFromZero,
  oneOf,
  positiveNumber,
  repeated,
  wholeNumber,
} from '../arguments.ts';
import { addFileFlags, ROLE_FLAG, STUDY_HELP } from './reading.ts';
import {
  addFactorFlags,
  addProblemFlags,
  addRunSheetFlags,
  CRITERIA_HELP,
  examples,
  factorCount,
  lazily,
  runCount,
  seed,
  workers,
} from './shared.ts';

export function addSearch(program: Command): void {
  const command = program
    .command('search')
    .description('find a design for any size, model or region, or add runs to yours')
    .option('--factors <count>', 'not needed with --range, --keep or --start', factorCount)
    .option('--runs <count>', 'the total, kept runs included', runCount)
    .option('--criterion <letter>', CRITERIA_HELP, parseCriterion)
    .addOption(
      new Option(
        '--sizes',
        'in place of a design: how many runs, and what each size buys',
      ).conflicts(['csv', 'output', 'fromCatalog']),
    )
    .option(
      '--effect-size <size>',
      'for --sizes, in standard deviations (default: 2)',
      positiveNumber,
    );
  addFactorFlags(command)
    .option('--categorical <name=a,b,c>', 'a factor with these categories', repeated)
    .option('--component <name=low:high>', "a mixture's component", repeated)
    .option(
      '--total <amount>',
      'what the components sum to (default: 1, or as the ranges show)',
      positiveNumber,
    )
    .option('--hard-to-change <name>', 'it stays put within each whole plot', commaList)
    .optionsGroup('Groups and repeats:')
    .option('--blocks <count|sizes>', 'days or batches, as 3 or 6,6,4', countOrSizes)
    .option(
      '--whole-plots <count|sizes>',
      'likewise (default: enough to test their terms)',
      countOrSizes,
    )
    .option(
      '--variance-ratio <ratio>',
      'the variance between groups over that within; makes blocks random',
      numberFromZero,
    )
    .option(
      '--centre-runs <count>',
      'at least so many runs at the centre',
      wholeNumber(0, MAX_SEARCH_RUNS),
    )
    .option(
      '--replicates <count>',
      'at least so many degrees of freedom for pure error',
      wholeNumber(0, MAX_SEARCH_RUNS),
    )
    .option(
      '--definitive-screening',
      'construct a definitive screening design; --runs may be left out',
    );
  addProblemFlags(command)
    .optionsGroup('Runs that you have:')
    .option('--keep <file>', 'keep these runs, and choose the best ones to add')
    .option('--count-unmeasured', 'its rows without a result are still to be run, and count')
    .option('--study <file>', STUDY_HELP)
    .option('--start <file>', 'improve this design; the result is never worse')
    .addOption(new Option('--from-catalog', 'improve the best known design').conflicts('start'));
  addFileFlags(command)
    .option(...ROLE_FLAG)
    .option('--as-run', "take in the file's categories, blocks and whole plots")
    .option('--group-column <name>', "the file's column of blocks or whole plots")
    .optionsGroup('The search:')
    .option('--seed <number>', 'fixes the design and the order of its runs', seed, 1)
    .option('--effort <multiple>', 'the work, as a multiple of the default', positiveNumber)
    .addOption(
      new Option('--seconds <time>', 'search for about this long instead')
        .argParser(positiveNumber)
        .conflicts('effort'),
    )
    .addOption(
      new Option('--generations <count>', 'search for this many generations instead')
        .argParser(wholeNumber(1, MAX_GENERATIONS))
        .conflicts(['effort', 'seconds']),
    )
    .option('--method <name>', "hybrid (the default) or paper, Borkowski's own", oneOf(METHODS))
    .option(
      '--population <count>',
      'designs in each generation; even',
      wholeNumber(POPULATIONS.least, POPULATIONS.most),
    )
    .option('--workers <count>', 'threads (default: 1); the design is the same with any', workers);
  addRunSheetFlags(command)
    .addHelpText(
      'after',
      examples(
        'search --factors 3 --runs 14 --criterion I',
        'search --factors 3 --blocks 2 --sizes',
        'search --factors 2 --runs 8 --criterion D --constraint "x1 + x2 <= 1"',
        'search --runs 9 --criterion G --range Temp=150:200 --range Time=10:30 --step Temp=5',
        'search --runs 18 --criterion I --range Temp=150:200 --categorical Catalyst=A,B,C --blocks 3',
        'search --runs 20 --criterion I --range Temp=150:200 --range Time=10:30 --hard-to-change Temp',
        'search --runs 10 --criterion I --component Wax=10:60 --component Oil=20:70 --component Resin=0:40',
        'search --factors 11 --runs 12 --criterion D --model linear',
        'search --keep runs.csv --runs 18 --criterion I --blocks 2 -o more-runs.csv',
      ),
    )
    .action(lazily(() => import('../commands/search.ts')));
}
