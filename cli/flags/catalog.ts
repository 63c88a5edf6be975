import type { Command } from 'commander';
import { parseCriterion } from '../../core/library/present/words.ts';
import {
  addFactorFlags,
  addRunSheetFlags,
  CRITERIA_HELP,
  examples,
  factorCount,
  lazily,
  runCount,
  seed,
  STORE_HELP,
} from './shared.ts';

export function addCatalog(program: Command): void {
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
    .action(lazily(() => import('../commands/catalog.ts')));
}
