import { Option, type Command } from 'commander';
import { MAX_SEARCH_RUNS, MAX_SEED } from '../../core/study/limits.ts';
import { GOALS, MAX_FACTORS, USUAL_FIRST } from '../../core/library/present/words.ts';
import { oneOf, repeated, wholeNumber } from '../arguments.ts';
import manifest from '../../package.json' with { type: 'json' };

export const CRITERIA_HELP = USUAL_FIRST.map((goal) => `${goal} (${GOALS[goal].short})`).join(', ');
export const STORE_HELP = "use this store's catalog, as `rebuild` left it, not the shipped one";
export const factorCount = wholeNumber(1, MAX_FACTORS);
export const runCount = wholeNumber(1, MAX_SEARCH_RUNS);
export const workers = wholeNumber(1, 1024);
export const seed = wholeNumber(0, MAX_SEED);

/** Loads a command's code only when it runs, so that no command waits for another's libraries. */
export function lazily<Arguments extends unknown[]>(
  load: () => Promise<{ run: (...given: Arguments) => Promise<void> }>,
): (...given: Arguments) => Promise<void> {
  return async (...given) => (await load()).run(...given);
}

export function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  ${manifest.name} ${line}`).join('\n')}`;
}

export function addFactorFlags(command: Command): Command {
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

export function addProblemFlags(command: Command): Command {
  return command
    .optionsGroup('Model and region:')
    .option(
      '--model <terms>',
      'quadratic (the default), linear, interactions, "special cubic", cubic, or "x1 + x2 + x1^2"',
    )
    .option('--region <name>', 'cube (the default) or ball', oneOf(['cube', 'ball']))
    .option('--constraint <inequality>', 'cuts the cube, as "x1 + x2 <= 1"; repeatable', repeated);
}

export function addOutputFlags(command: Command): Command {
  return command
    .optionsGroup('Output:')
    .option('--json', 'print JSON')
    .addOption(new Option('--csv', 'print CSV').conflicts('json'));
}

export function addRunSheetFlags(command: Command): Command {
  return addOutputFlags(command)
    .option('-o, --output <file>', 'also save the run sheet as .csv or .xlsx, or the .json')
    .option('--force', 'let --output replace a file')
    .option('--full-precision', 'do not round the settings to steps that cost under 0.1%')
    .option('--no-shuffle', 'list the runs in standard order, not in a random one');
}
