#!/usr/bin/env node
import module from 'node:module';
import { namingFile } from '../functions/store/file-error.ts';
import { explain } from './errors.ts';
import { tell } from './output.ts';
import { createProgram } from './program.ts';

function fail(error: unknown): void {
  const sentence = explain(error);
  if (sentence === null) throw error;
  tell(sentence);
  process.exitCode = 1;
}

// A reader such as `head` may close the pipe once it has what it wants.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') fail(namingFile(error, 'standard output'));
  process.exit();
});
// The answer is still wanted when its warnings cannot be delivered.
process.stderr.on('error', () => {});

// From Node 22 on, a command's compiled code is kept for the next time.
if ('enableCompileCache' in module) module.enableCompileCache();

await createProgram().parseAsync().catch(fail);
