import { existsSync } from 'node:fs';
import {
  assess,
  detailsOf,
  judge,
  sideBySide,
  toJudge,
  type Judged,
} from '../../core/library/judge.ts';
import { openStudy, readRuns } from '../../core/library/open.ts';
import type { PowerOptions } from '../../core/library/present/evaluation.ts';
import { wordNotice } from '../../core/study/notice.ts';
import type { Edits } from '../../core/study/edits.ts';
import { paragraph, Refusal } from '../../core/library/present/words.ts';
import { chosenCatalog } from '../chosen-catalog.ts';
import { describeDetails } from '../details.ts';
import {
  describeComparison,
  describeEvaluation,
  evaluationsCsv,
  type Answer,
} from '../evaluation-summary.ts';
import { editsOf, tablesAt, type StudyFlags } from '../study-files.ts';
import { checkOneStandardInput, STANDARD_INPUT } from '../files.ts';
import { printBlocks, printCsv, printJson, prose, warn } from '../output.ts';
import { tellQuestions } from '../questions.ts';

interface Flags extends StudyFlags, PowerOptions {
  readonly pair?: readonly string[];
  readonly reference?: boolean;
  readonly store?: string;
  readonly details?: boolean;
  readonly csv?: boolean;
  readonly json?: boolean;
}

const OTHER_READING = 'For the other reading, add --factorial-as-cube.';

async function evaluateFile(
  file: string,
  edits: Edits,
  flags: Flags,
): Promise<Judged & { answer: Answer }> {
  const opened = openStudy(readRuns(await tablesAt(file), edits));
  const { reading, notices, experiment } = opened;
  const warnings = notices.map((notice) =>
    paragraph([
      wordNotice(notice),
      notice.kind === 'composite' && !edits.factorialAsCube && OTHER_READING,
    ]),
  );
  const judged = toJudge({ ...opened, experiment: { ...experiment, warnings } });
  const catalog = await chosenCatalog(flags.store, reading.factors.length);
  let assessment = judge(judged, { catalog }, assess);
  if (flags.reference) {
    const { referencesWithProgress } = await import('../reference.ts');
    assessment = judge(judged, { catalog, ...(await referencesWithProgress(assessment)) }, assess);
  }
  const answer = {
    file,
    sheet: reading.sheet,
    ...assessment.evaluation,
    setAside: reading.columns.flatMap(({ name, reason, role }) =>
      reason && role !== 'group' ? [{ name, reason }] : [],
    ),
    ...(flags.details ? { details: detailsOf(assessment, flags) } : {}),
  };
  return { ...judged, answer };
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

async function compare(files: readonly string[], edits: Edits, flags: Flags): Promise<void> {
  const stray = files.find((file) => file !== STANDARD_INPUT && !existsSync(file));
  if (flags.columns && stray) {
    throw new Refusal(
      `There is no file ${stray}. To list columns, put commas between them: --columns a,b.`,
    );
  }
  const entrants = [];
  for (const file of files) {
    const name = nameOf(file);
    const evaluated = await evaluateFile(file, edits, flags).catch((error: unknown) => {
      throw error instanceof Refusal ? new Refusal(`${name}: ${error.message}`) : error;
    });
    warn(evaluated.answer.warnings.map((warning) => `${name}: ${warning}`));
    tellQuestions(
      evaluated.answer.questions.map((own) => ({ ...own, text: `${name}: ${own.text}` })),
    );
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
  checkOneStandardInput([...files, flags.study]);
  const edits = await editsOf(flags);
  if (files.length > 1) return compare(files, edits, flags);
  if (flags.pair) throw new Refusal('--pair is for comparing designs. Give a second file.');
  const { answer } = await evaluateFile(files[0], edits, flags);
  warn(answer.warnings);
  if (flags.csv) tellQuestions(answer.questions);
  if (flags.json) printJson(answer);
  else if (flags.csv) printCsv(evaluationsCsv([answer]));
  else printBlocks(blocksOf(answer));
}
