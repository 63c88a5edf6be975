import { Command } from 'commander';
import { notesOnFlags } from '../core/library/typed/flags.ts';
import { addCatalog } from './flags/catalog.ts';
import { addEvaluate } from './flags/evaluate.ts';
import { addFit } from './flags/fit.ts';
import { addProve } from './flags/prove.ts';
import { addRebuild } from './flags/rebuild.ts';
import { addSearch } from './flags/search.ts';
import { addServe } from './flags/serve.ts';
import { addSubmit } from './flags/submit.ts';
import { examples } from './flags/shared.ts';
import { printableLines, warn } from './output.ts';
import manifest from '../package.json' with { type: 'json' };

const COMMANDS = [
  addCatalog,
  addEvaluate,
  addSearch,
  addFit,
  addRebuild,
  addServe,
  addProve,
  addSubmit,
];

export function createProgram(): Command {
  const program = new Command(manifest.name)
    .description(manifest.description)
    .version(manifest.version)
    .configureOutput({ outputError: (text, write) => write(printableLines(text)) })
    .hook('preAction', (_, command) => warn(notesOnFlags(command.opts())))
    .addHelpText(
      'after',
      examples(
        'catalog --factors 3 --runs 14 --criterion I',
        'evaluate runs.csv',
        'fit runs.csv --maximise Yield',
        'search --help',
      ),
    );
  for (const add of COMMANDS) add(program);
  return program;
}
