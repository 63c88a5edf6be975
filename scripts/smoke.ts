// Checks a deployed site, and with the stack's outputs its rebuilds too.
import { Command } from 'commander';
import { webAddress } from '../cli/arguments.ts';
import { printable } from '../cli/output.ts';
import { messageOf } from '../core/refusal.ts';
import { runChecks } from './smoke/check.ts';
import { siteChecks } from './smoke/site.ts';
import { alarmCheck, readOutputs, rebuildCheck } from './smoke/stack.ts';

async function smoke(url: string, flags: { outputs?: string; alarm?: boolean }): Promise<void> {
  if (flags.alarm && flags.outputs === undefined) program.error('--alarm needs --outputs.');
  const outputs = flags.outputs === undefined ? null : await readOutputs(flags.outputs);
  const home = new URL(url.replace(/\/?$/, '/'));
  const checks = [
    ...siteChecks(home),
    ...(outputs ? [rebuildCheck(outputs)] : []),
    ...(outputs && flags.alarm ? [alarmCheck(outputs)] : []),
  ];
  for await (const { name, passed, detail } of runChecks(checks)) {
    console.log(`${passed ? 'ok    ' : 'FAILED'}  ${name}: ${printable(detail)}`);
    if (!passed) process.exitCode = 1;
  }
  if (!outputs) console.log('No rebuild was tried. For that, add --outputs cdk.out/outputs.json.');
}

const program = new Command('npm run smoke --')
  .argument('<url>', "the site's home page", webAddress)
  .option('--outputs <file>', "the stack's outputs, to run the smallest rebuild as well")
  .option('--alarm', 'also start a rebuild that fails, which should send an email')
  .action(smoke);
await program.parseAsync().catch((error: unknown) => program.error(messageOf(error)));
