import { existsSync } from 'node:fs';
import type { Criterion } from '../../core/criteria/criterion.ts';
import { frameFile, withAccount, type FramedFile } from '../../core/library/as-run.ts';
import { Refusal } from '../../core/refusal.ts';
import { assess } from '../../core/report/evaluate.ts';
import type { PowerOptions } from '../../core/report/power.ts';
import { sideBySide } from '../../core/report/side-by-side.ts';
import { readTables } from '../../core/sheets/read.ts';
import { chosenCatalog } from '../chosen-catalog.ts';
import { describeDetails } from '../details.ts';
import {
  describeComparison,
  describeEvaluation,
  evaluationsCsv,
  type Answer,
} from '../evaluation-summary.ts';
import { fileRequestOf, type ReadingFlags } from '../file-request.ts';
import { checkOneStandardInput, readInput, STANDARD_INPUT } from '../files.ts';
import { printBlocks, printCsv, printJson, prose, warn } from '../output.ts';

interface Flags extends ReadingFlags, PowerOptions {
  readonly criterion?: Criterion;
  readonly pair?: readonly string[];
  readonly reference?: boolean;
  readonly store?: string;
  readonly details?: boolean;
  readonly csv?: boolean;
  readonly json?: boolean;
}

const OTHER_READING = 'For the other reading, add --factorial-as-cube.';

async function evaluateFile(file: string, flags: Flags): Promise<FramedFile & { answer: Answer }> {
  const request = { ...fileRequestOf(flags), criterion: flags.criterion };
  const tables = await readTables(await readInput(file));
  const framed = frameFile(tables, request);
  const { reading, experiment } = framed;
  const options = { ...framed, catalog: await chosenCatalog(flags.store, reading.factors.length) };
  let assessment = withAccount(framed, () => assess(experiment, options));
  if (flags.reference) {
    const { referencesWithProgress } = await import('../reference.ts');
    assessment = assess(experiment, { ...options, ...(await referencesWithProgress(assessment)) });
  }
  const details = flags.details && (await import('../../core/report/details.ts'));
  const answer = {
    file,
    sheet: reading.sheet,
    ...assessment.evaluation,
    warnings: assessment.evaluation.warnings.map((warning) =>
      reading.composite &&
      warning.startsWith(reading.composite.explanation) &&
      !flags.factorialAsCube
        ? `${warning} ${OTHER_READING}`
        : warning,
    ),
    setAside: reading.columns.flatMap(({ name, reason, role }) =>
      reason && role !== 'group' ? [{ name, reason }] : [],
    ),
    ...(details ? { details: details.detailsOf(assessment, flags) } : {}),
  };
  return { ...framed, answer };
}

function nameOf(file: string): string {
  return file === STANDARD_INPUT ? 'standard input' : file;
}

function blocksOf(answer: Answer): string[] {
  return [
    ...describeEvaluation(answer),
    ...(answer.details ? describeDetails(answer.details) : []),
  ];
}

async function compare(files: readonly string[], flags: Flags): Promise<void> {
  checkOneStandardInput(files);
  const stray = files.find((file) => file !== STANDARD_INPUT && !existsSync(file));
  if (flags.columns && stray) {
    throw new Refusal(
      `There is no file ${stray}. To list columns, put commas between them: --columns a,b.`,
    );
  }
  const entrants = [];
  for (const file of files) {
    const name = nameOf(file);
    const evaluated = await evaluateFile(file, flags).catch((error: unknown) => {
      throw error instanceof Refusal ? new Refusal(`${name}: ${error.message}`) : error;
    });
    warn(evaluated.answer.warnings.map((warning) => `${name}: ${warning}`));
    entrants.push({ ...evaluated, name });
  }
  const designs = entrants.map(({ answer }) => answer);
  if (flags.csv) return printCsv(evaluationsCsv(designs));
  const comparison = sideBySide(entrants, flags.pair);
  const unused = flags.pair?.filter(
    (text) => !comparison.pairings.some(({ pair }) => pair === text),
  );
  warn(
    (unused ?? []).map(
      (text) =>
        `--pair "${text}" was not used. Write it as A=B, with two factors that their names do not pair already.`,
    ),
  );
  if (flags.json) return printJson({ designs, comparison });
  const named = entrants.map(({ name, answer }) => ({ name, evaluation: answer }));
  const inFull = flags.details ? named : [];
  printBlocks([
    ...describeComparison(named, comparison),
    ...inFull.flatMap(({ name, evaluation }) => [prose(`== ${name} ==`), ...blocksOf(evaluation)]),
  ]);
}

export async function run(files: readonly string[], flags: Flags): Promise<void> {
  if (files.length > 1) return compare(files, flags);
  if (flags.pair) throw new Refusal('--pair is for comparing designs. Give a second file.');
  const { answer } = await evaluateFile(files[0], flags);
  warn(answer.warnings);
  if (flags.json) printJson(answer);
  else if (flags.csv) printCsv(evaluationsCsv([answer]));
  else printBlocks(blocksOf(answer));
}
