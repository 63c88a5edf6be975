import type { Command } from 'commander';
import { DEFAULT_PORT, DEFAULT_STORE } from '../defaults.ts';
import { wholeNumber } from '../arguments.ts';
import { examples, lazily } from './shared.ts';

export function addServe(program: Command): void {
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
    .action(lazily(() => import('../commands/serve.ts')));
}
