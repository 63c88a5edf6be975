import type { Command } from 'commander';
import { DEFAULT_STORE } from '../defaults.ts';
import { repeated } from '../arguments.ts';
import { addFileFlags } from './reading.ts';
import { examples, lazily } from './shared.ts';

export function addSubmit(program: Command): void {
  const command = program
    .command('submit')
    .description('enter a design that beats a champion, with credit')
    .argument('<file>', 'CSV, xlsx or a text table; - for standard input')
    .requiredOption('--by <name>', 'whom to credit')
    .option('--store <place>', 'a folder, or s3://BUCKET', DEFAULT_STORE);
  addFileFlags(command)
    .option('--range <name=low:high>', 'the settings to code as -1 and 1; repeatable', repeated)
    .option('--json', 'print JSON')
    .addHelpText('after', examples('submit design.csv --by "Name to credit"'))
    .action(lazily(() => import('../commands/submit.ts')));
}
