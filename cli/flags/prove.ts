import type { Command } from 'commander';
import { parseCriterion } from '../../core/library/present/words.ts';
import { DEFAULT_PROOF_SECONDS } from '../defaults.ts';
import { positiveNumber, wholeNumber } from '../arguments.ts';
import { CRITERIA_HELP, examples, factorCount, lazily, runCount } from './shared.ts';

export function addProve(program: Command): void {
  program
    .command('prove')
    .description("prove a cell's champion optimal, or say how much better a design could be")
    .requiredOption('--factors <count>', 'the number of factors', factorCount)
    .requiredOption('--runs <count>', 'the number of runs', runCount)
    .requiredOption('--criterion <letter>', CRITERIA_HELP, parseCriterion)
    .option(
      '--seconds <time>',
      `stop after this long (default: ${DEFAULT_PROOF_SECONDS})`,
      positiveNumber,
    )
    .option('--store <place>', "prove this store's champion, and keep the ceiling there")
    .option('--three-levels', 'among the designs on -1, 0 and 1 only; the ceiling is not stored')
    .option(
      '--nodes <count>',
      'stop after this much work, which repeats exactly',
      wholeNumber(0, Number.MAX_SAFE_INTEGER),
    )
    .option(
      '--value <figure>',
      "the value to prove best, in place of the champion's",
      positiveNumber,
    )
    .option('--json', 'print JSON')
    .addHelpText(
      'after',
      examples(
        'prove --factors 2 --runs 7 --criterion D',
        'prove --factors 3 --runs 14 --criterion I --three-levels',
      ),
    )
    .action(lazily(() => import('../commands/prove.ts')));
}
