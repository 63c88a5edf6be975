import { spawn } from 'node:child_process';
import { Console } from 'node:console';
import { once } from 'node:events';
import { join } from 'node:path';
import { Readable, Writable } from 'node:stream';
import { CommanderError } from 'commander';
import { onTestFinished, vi } from 'vitest';
import { explain } from '../../cli/errors.ts';
import { tell } from '../../cli/output.ts';
import { createProgram } from '../../cli/program.ts';

const ROOT = join(import.meta.dirname, '../..');
const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/**
 * Starts the command in a process of its own, which ends with the test at the latest. It is for
 * signals, pipes and servers; `runCli` is much quicker.
 */
export const startCli = (...args: string[]) => startCliIn(ROOT, args);

export function startCliIn(checkout: string, args: string[], nodeFlags: string[] = []) {
  const child = spawn(process.execPath, [...nodeFlags, join(checkout, 'cli/main.ts'), ...args]);
  onTestFinished(() => void child.kill('SIGKILL'));
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  }
  const ended = once(child, 'close').then(([code]) => ({ code, ...output }));
  return { child, output, ended };
}

const INTERRUPT = `process.on('newListener', (event) => {
  if (event === 'SIGINT') setImmediate(() => process.kill(process.pid, 'SIGINT'));
});`;

/** Runs the command in a process of its own, which gets a Ctrl-C as soon as it listens for one. */
export function interruptCli(...args: string[]) {
  return startCliIn(ROOT, args, [
    '--import',
    `data:text/javascript,${encodeURIComponent(INTERRUPT)}`,
  ]).ended;
}

/** Gives this process the streams, clock and signal handlers of a new one, until `restore`. */
function borrowProcess(input: string | Uint8Array) {
  const output = { stdout: '', stderr: '' };
  const [stdout, stderr] = ['stdout', 'stderr'].map(
    (name) =>
      new Writable({
        write(chunk, _, done) {
          output[name] += chunk;
          done();
        },
      }),
  );
  const began = performance.now();
  const spies = [
    vi.spyOn(process, 'stdin', 'get').mockReturnValue(Readable.from([Buffer.from(input)])),
    vi.spyOn(process, 'stdout', 'get').mockReturnValue(stdout),
    vi.spyOn(process, 'stderr', 'get').mockReturnValue(stderr),
    vi.spyOn(process, 'uptime').mockImplementation(() => (performance.now() - began) / 1000),
  ];
  const { console } = globalThis;
  globalThis.console = new Console(stdout, stderr);
  const listeners = SIGNALS.flatMap((signal) => process.listeners(signal));
  function restore() {
    for (const spy of spies) spy.mockRestore();
    globalThis.console = console;
    process.exitCode = undefined;
    for (const signal of SIGNALS) {
      for (const added of process.listeners(signal)) {
        if (!listeners.includes(added)) process.off(signal, added);
      }
    }
  }
  return { output, restore };
}

async function runHere(input: string | Uint8Array, args: string[]) {
  const program = createProgram();
  for (const command of [program, ...program.commands]) command.exitOverride();
  const { output, restore } = borrowProcess(input);
  try {
    await program.parseAsync(args, { from: 'user' });
    return { code: Number(process.exitCode ?? 0), ...output };
  } catch (error) {
    if (error instanceof CommanderError) return { code: error.exitCode, ...output };
    // What would print a stack trace fails the test.
    const sentence = explain(error);
    if (sentence === null) throw error;
    tell(sentence);
    return { code: 1, ...output };
  } finally {
    restore();
  }
}

let latest: Promise<unknown> = Promise.resolve();

/** Runs the command in this process, with `input` on its standard input. Calls take turns. */
export function pipeToCli(input: string | Uint8Array, ...args: string[]) {
  const outcome = latest.then(() => runHere(input, args));
  latest = outcome.catch(() => {});
  return outcome;
}

export const runCli = (...args: string[]) => pipeToCli('', ...args);
