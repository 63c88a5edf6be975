import { existsSync } from 'node:fs';
import { readDesign } from '../../core/library/read.ts';
import { Refusal } from '../../core/refusal.ts';
import { assess } from '../../core/report/evaluate.ts';
import { needsReference } from '../../core/report/reference.ts';
import { sideBySide } from '../../core/report/side-by-side.ts';
import { parseProblem } from '../../core/problem/parse-problem.ts';
import { parseRange } from '../../core/sheets/range.ts';
import { chosenCatalog } from '../chosen-catalog.ts';
import { describeDetails, detailsOf, type DetailFlags } from '../details.ts';
import {
  describeComparison,
  describeEvaluation,
  evaluationsCsv,
  type Answer,
} from '../evaluation-summary.ts';
import { checkOneStandardInput, readInput, STANDARD_INPUT } from '../files.ts';
import { printBlocks, printCsv, printJson, prose, warn } from '../output.ts';

interface Flags extends DetailFlags {
  readonly columns?: readonly string[];
  readonly range?: readonly string[];
  readonly sheet?: string;
  readonly factorialAsCube?: boolean;
  readonly model?: string;
  readonly region?: string;
  readonly constraint?: readonly string[];
  readonly reference?: boolean;
  readonly store?: string;
  readonly details?: boolean;
  readonly csv?: boolean;
  readonly json?: boolean;
}

const OTHER_READING = 'For the other reading, add --factorial-as-cube.';

async function evaluateFile(file: string, flags: Flags): Promise<Answer> {
  const { columns, sheet, factorialAsCube, model, region, constraint: constraints } = flags;
  const ranges = flags.range?.map(parseRange);
  const choices = { columns, ranges, sheet, factorialAsCube, fitBall: region === 'ball' };
  const reading = await readDesign(await readInput(file), choices);
  const problem = parseProblem(reading.factors, { model, region, constraints });
  const warnings = reading.warnings.map((warning) =>
    warning === reading.composite?.explanation && !factorialAsCube
      ? `${warning} ${OTHER_READING}`
      : warning,
  );
  const experiment = { ...reading, warnings };

  let assessment = assess(experiment, {
    problem,
    catalog: await chosenCatalog(flags.store, reading.factors.length),
  });
  if (flags.reference && needsReference(assessment.evaluation)) {
    const { searchReference } = await import('../reference.ts');
    const reference = searchReference(problem, reading.points.length);
    assessment = assess(experiment, { problem, reference });
  }
  return {
    file,
    sheet: reading.sheet,
    ...assessment.evaluation,
    setAside: reading.columns.flatMap(({ name, reason }) => (reason ? [{ name, reason }] : [])),
    ...(flags.details ? { details: await detailsOf(assessment, flags) } : {}),
  };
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
  const designs: Answer[] = [];
  for (const file of files) {
    const answer = await evaluateFile(file, flags).catch((error: unknown) => {
      throw error instanceof Refusal ? new Refusal(`${nameOf(file)}: ${error.message}`) : error;
    });
    warn(answer.warnings.map((warning) => `${nameOf(file)}: ${warning}`));
    designs.push(answer);
  }
  const entrants = designs.map((evaluation) => ({ name: nameOf(evaluation.file), evaluation }));
  const comparison = sideBySide(entrants);
  if (flags.json) return printJson({ designs, comparison });
  if (flags.csv) return printCsv(evaluationsCsv(designs));
  const inFull = flags.details ? entrants : [];
  printBlocks([
    ...describeComparison(entrants, comparison),
    ...inFull.flatMap(({ name, evaluation }) => [prose(`== ${name} ==`), ...blocksOf(evaluation)]),
  ]);
}

export async function run(files: readonly string[], flags: Flags): Promise<void> {
  if (files.length > 1) return compare(files, flags);
  const answer = await evaluateFile(files[0], flags);
  warn(answer.warnings);
  if (flags.json) printJson(answer);
  else if (flags.csv) printCsv(evaluationsCsv([answer]));
  else printBlocks(blocksOf(answer));
}
