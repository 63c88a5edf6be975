import { Option, type Command } from 'commander';
import { parseCriterion } from '../../core/library/present/words.ts';
import { positiveNumber, repeated, significanceLevel } from '../arguments.ts';
import { addReadingFlags } from './reading.ts';
import { addOutputFlags, addProblemFlags, examples, lazily, STORE_HELP } from './shared.ts';

export function addEvaluate(program: Command): void {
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
    .option('--pair <a=b>', 'in a comparison, two names of one factor; repeatable', repeated)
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
    .action(lazily(() => import('../commands/evaluate.ts')));
}
