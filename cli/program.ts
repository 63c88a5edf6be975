import { Command, Option } from 'commander';
import { parseCriterion } from '../core/criteria/criterion.ts';
import { MAX_FACTORS } from '../core/region/points.ts';
import {
  MAX_GENERATIONS,
  MAX_SEARCH_RUNS,
  MAX_SEED,
  METHODS,
  POPULATIONS,
} from '../core/library/limits.ts';
import {
  commaList,
  countOrSizes,
  numberFromZero,
  oneOf,
  positiveNumber,
  repeated,
  significanceLevel,
  webAddress,
  wholeNumber,
} from './arguments.ts';
import { DEFAULT_PORT, DEFAULT_STORE } from './defaults.ts';
import { addAimFlags, addFitOutputFlags } from './fit-flags.ts';
import { printableLines } from './output.ts';
import { addFileFlags, addReadingFlags } from './reading-flags.ts';
import manifest from '../package.json' with { type: 'json' };

const CRITERIA_HELP =
  'D (estimate the effects), A (each effect), G (the worst prediction) or I (the average one)';
const STORE_HELP = "use this store's catalog, as `rebuild` left it, not the shipped one";
const factorCount = wholeNumber(1, MAX_FACTORS);
const runCount = wholeNumber(1, MAX_SEARCH_RUNS);
const workers = wholeNumber(1, 1024);
const seed = wholeNumber(0, MAX_SEED);

/** Loads a command's code only when it runs, so that no command waits for another's libraries. */
function lazily<Arguments extends unknown[]>(
  load: () => Promise<{ run: (...given: Arguments) => Promise<void> }>,
): (...given: Arguments) => Promise<void> {
  return async (...given) => (await load()).run(...given);
}

function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  ${manifest.name} ${line}`).join('\n')}`;
}

function addFactorFlags(command: Command): Command {
  // Factors keep the order in which they are given, whichever flags name them.
  for (const flag of ['range', 'levels', 'categorical', 'component']) {
    command.on(`option:${flag}`, (text: string) => {
      const earlier = command.getOptionValue('declared') as string[] | undefined;
      command.setOptionValue('declared', repeated(text, earlier));
    });
  }
  return command
    .optionsGroup('Your factors (repeat each flag as needed):')
    .option('--range <name=low:high>', 'a factor, in order, such as "Temp [°C]=150:200"', repeated)
    .option('--step <name=step>', 'it can be set only in these steps from its low end', repeated)
    .option(
      '--levels <name=a,b,c>',
      'it can be set only to these; with no name, all are',
      repeated,
    );
}

function addProblemFlags(command: Command): Command {
  return command
    .optionsGroup('Model and region:')
    .option(
      '--model <terms>',
      'quadratic (the default), linear, interactions, "special cubic", cubic, or "x1 + x2 + x1^2"',
    )
    .option('--region <name>', 'cube (the default) or ball', oneOf(['cube', 'ball']))
    .option('--constraint <inequality>', 'cuts the cube, as "x1 + x2 <= 1"; repeatable', repeated);
}

function addOutputFlags(command: Command): Command {
  return command
    .optionsGroup('Output:')
    .option('--json', 'print JSON')
    .addOption(new Option('--csv', 'print CSV').conflicts('json'));
}

function addRunSheetFlags(command: Command): Command {
  return addOutputFlags(command)
    .option('-o, --output <file>', 'also save the run sheet as .csv or .xlsx, or the .json')
    .option('--force', 'let --output replace a file')
    .option('--full-precision', 'do not round the settings to steps that cost under 0.1%')
    .option('--no-shuffle', 'list the runs in standard order, not in a random one');
}

function addCatalog(program: Command): void {
  const command = program
    .command('catalog')
    .description('list the best known designs, or print the run sheet of one')
    .option('--factors <count>', 'only designs with this many factors', factorCount)
    .option('--runs <count>', 'only designs with this many runs', runCount)
    .option('--criterion <letter>', CRITERIA_HELP, parseCriterion)
    .option('--store <place>', STORE_HELP);
  addFactorFlags(command);
  addRunSheetFlags(command)
    .option('--seed <number>', 'fixes the random order of the runs', seed, 1)
    .addHelpText(
      'after',
      examples(
        'catalog --factors 3',
        'catalog --factors 3 --runs 14 --criterion I',
        'catalog --runs 9 --criterion D --range Temp=150:200 --range Time=10:30 -o runs.xlsx',
      ),
    )
    .action(lazily(() => import('./commands/catalog.ts')));
}

function addEvaluate(program: Command): void {
  const command = program
    .command('evaluate')
    .description('say how good a design is, or compare several')
    .argument('<file...>', 'CSV, xlsx or a text table; - for standard input');
  addReadingFlags(command).option(
    '--as-run',
    'judge it with its categories, groups and round region, for the largest model that it can fit',
  );
  addProblemFlags(command)
    .option(
      '--criterion <letter>',
      'the goal to answer for: D, A, G or I (the default)',
      parseCriterion,
    )
    .option('--reference', 'search for rivals where the catalog has none')
    .option('--store <place>', STORE_HELP);
  const detail = (
    flags: string,
    help: string,
    parse: (text: string) => number,
    usual: number,
  ): Option => new Option(flags, help).argParser(parse).default(usual).implies({ details: true });
  addOutputFlags(command)
    .addOption(
      new Option(
        '--details',
        "add standard errors, power, leverage and other programs' figures",
      ).conflicts('csv'),
    )
    .addOption(
      detail('--effect-size <size>', 'for power, in standard deviations', positiveNumber, 2),
    )
    .addOption(
      detail('--alpha <level>', 'for power, the significance level', significanceLevel, 0.05),
    )
    .addHelpText(
      'after',
      examples(
        'evaluate runs.csv',
        'evaluate runs.csv --as-run --reference',
        'evaluate runs.xlsx --columns Temp,Time --range Temp=140:210 --details',
        'evaluate runs.csv other.csv --region ball',
        'evaluate - --json < runs.csv',
      ),
    )
    .action(lazily(() => import('./commands/evaluate.ts')));
}

function addFit(program: Command): void {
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
        'fit runs.csv --minimise Impurity --log Impurity --details',
        'fit runs.xlsx --maximise Yield --more-runs 6 -o next.xlsx',
      ),
    )
    .action(lazily(() => import('./commands/fit.ts')));
}

function addSearch(program: Command): void {
  const command = program
    .command('search')
    .description('find a design for any size, model or region, or add runs to yours')
    .option('--factors <count>', 'not needed with --range, --keep or --start', factorCount)
    .option('--runs <count>', 'the total, kept runs included', runCount)
    .option('--criterion <letter>', CRITERIA_HELP, parseCriterion);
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
    .option('--start <file>', 'improve this design; the result is never worse')
    .addOption(new Option('--from-catalog', 'improve the best known design').conflicts('start'));
  addFileFlags(command)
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
        'search --factors 2 --runs 8 --criterion D --constraint "x1 + x2 <= 1"',
        'search --runs 9 --criterion G --range Temp=150:200 --range Time=10:30 --step Temp=5',
        'search --runs 18 --criterion I --range Temp=150:200 --categorical Catalyst=A,B,C --blocks 3',
        'search --runs 20 --criterion I --range Temp=150:200 --range Time=10:30 --hard-to-change Temp',
        'search --runs 10 --criterion I --component Wax=10:60 --component Oil=20:70 --component Resin=0:40',
        'search --factors 11 --runs 12 --criterion D --model linear',
        'search --keep runs.csv --runs 18 --criterion I --blocks 2 -o more-runs.csv',
      ),
    )
    .action(lazily(() => import('./commands/search.ts')));
}

function addRebuild(program: Command): void {
  program
    .command('rebuild')
    .description('search for better designs, update the catalog in a store and publish its site')
    .option('--store <place>', 'a folder, or s3://BUCKET', DEFAULT_STORE)
    .option('--factors <list>', 'only these numbers of factors, such as 1-3 or 2,4')
    .option('--runs <list>', 'only these numbers of runs, such as 6-12')
    .option('--criterion <list>', 'only these criteria, such as D,G')
    .option('--paper-cells', 'only the 84 cells of Borkowski (2003)')
    .option('--seeds <count>', 'jobs for each cell not proved optimal (default: 1 to 6, by doubt)')
    .option('--effort <multiple>', 'work for each job, as a multiple of the default')
    .option('--method <name>', 'hybrid (the default) or paper', oneOf(METHODS))
    .option('--starts <kind>', 'cold (at random), warm (from champions) or mixed (the default)')
    .option('--id <name>', 'names the rebuild and fixes its seeds; give it alone to resume')
    .option('--from-scratch', 'ignore the shipped catalog; what the store holds is kept')
    .option('--dry-run', 'print the jobs, time and cost, and change nothing')
    .option('--max-cost <dollars>', 'refuse a scope that would cost more in AWS (default: 5)')
    .option('--memory <MB>', "the stack's setting, for the cost in AWS (default: 1769)")
    .option('--workers <count>', 'threads (default: one for each core)', workers)
    .option(
      '--url <address>',
      'where the site will be hosted, for its citations and sitemap',
      webAddress,
    )
    .option(
      '--contact <address>',
      'an email or web address, where the site asks for better designs',
    )
    .option('--allow-loss', 'publish even if champions on the site are dropped or lowered')
    .option('--no-publish', 'update the catalog, but not the site')
    .option('--json', 'print the report as JSON')
    .addHelpText(
      'after',
      examples(
        'rebuild --dry-run',
        'rebuild --factors 1-3 --runs 6-12 --seeds 4',
        'rebuild --factors 4 --criterion G --effort 5 --id deep-g',
      ),
    )
    .action(lazily(() => import('./commands/rebuild.ts')));
}

function addServe(program: Command): void {
  program
    .command('serve')
    .description("serve a store's site to this machine")
    .option('--store <folder>', 'an empty one is given the shipped catalog', DEFAULT_STORE)
    .option(
      '--port <number>',
      `0 takes any free port (default: ${DEFAULT_PORT}, if free)`,
      wholeNumber(0, 65_535),
    )
    .option('--json', 'print the address as JSON')
    .addHelpText('after', examples('serve', 'serve --store ./store --port 3000'))
    .action(lazily(() => import('./commands/serve.ts')));
}

export function createProgram(): Command {
  const program = new Command(manifest.name)
    .description(manifest.description)
    .version(manifest.version)
    .configureOutput({ outputError: (text, write) => write(printableLines(text)) })
    .addHelpText(
      'after',
      examples('catalog --factors 3 --runs 14 --criterion I', 'evaluate runs.csv', 'search --help'),
    );
  for (const add of [addCatalog, addEvaluate, addFit, addSearch, addRebuild, addServe])
    add(program);
  return program;
}
