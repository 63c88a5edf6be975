import type { Command } from 'commander';
import { METHODS } from '../../core/study/limits.ts';
import { DEFAULT_STORE } from '../defaults.ts';
import { oneOf, webAddress } from '../arguments.ts';
import { examples, lazily, workers } from './shared.ts';

export function addRebuild(program: Command): void {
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
    .option('--allow-loss', 'publish even if the site loses champions, credits or ceilings')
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
    .action(lazily(() => import('../commands/rebuild.ts')));
}
