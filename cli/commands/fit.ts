import { stat } from 'node:fs/promises';
import { closerStudy } from '../../core/library/closer.ts';
import { list } from '../../core/library/present/words.ts';
import { fitStudy, readResults, type StudyAnalysis } from '../../core/library/fit-study.ts';
import type { Wanted } from '../../core/library/extend.ts';
import { canAscend } from '../../core/library/move-on.ts';
import { openStudy, type Read } from '../../core/library/open.ts';
import type { Fit } from '../../core/library/present/fit.ts';
import type { Sheet } from '../../core/library/sheet.ts';
import type { Edits } from '../../core/study/edits.ts';
import { checkOneStandardInput } from '../files.ts';
import { describeResults } from '../fit-summary.ts';
import { printableLines, printBlocks, printJson, prose, quoteForShell, warn } from '../output.ts';
import { startProgress } from '../progress.ts';
import { tellQuestions } from '../questions.ts';
import type { SheetFlags } from '../run-sheets.ts';
import { editsOf, tablesAt, type StudyFlags } from '../study-files.ts';

interface Flags extends StudyFlags, SheetFlags, Omit<Wanted, 'seed'> {
  readonly confirm?: boolean;
  readonly details?: boolean;
  readonly rCode?: boolean;
  readonly report?: string;
}

const LARGE_BYTES = 1e6;
const PATIENCE_MS = 1000;

function offer(fit: Fit): string {
  const flags = [
    canAscend(fit) && '--ascend (which goes beyond the ranges)',
    fit.ascent && '--recentre',
    fit.best && '--confirm',
    '--more-runs COUNT',
  ];
  return `For the next run sheet, add ${flags.filter(Boolean).join(' or ')}, and -o FILE.`;
}

/** The command that plans a closer study, where a screening has narrowed the factors down. */
function offerCloser(analysis: StudyAnalysis): string[] {
  const factors = closerStudy(analysis)?.factors;
  if (!factors) return [];
  const flags = factors.flatMap(({ name, low, high, categories, step, levels, hardToChange }) => [
    categories
      ? ['--categorical', `${name}=${categories.join(',')}`]
      : ['--range', `${name}=${low}:${high}`],
    ...(step ? [['--step', `${name}=${step}`]] : []),
    ...(levels ? [['--levels', `${name}=${levels.join(',')}`]] : []),
    ...(hardToChange ? [['--hard-to-change', name]] : []),
  ]);
  const written = flags.map(([flag, value]) => `${flag} ${quoteForShell(value)}`).join(' ');
  return [
    prose(
      `For a closer study of ${list(factors.map(({ name }) => name))} alone, which can find a peak, see how many runs it takes:`,
    ),
    printableLines(`  exact-designs search --sizes ${written}`),
  ];
}

async function fitWithProgress(file: string, edits: Edits): Promise<StudyAnalysis> {
  // Reading tells no progress, so for a large file the bar is there from the start.
  const size = (await stat(file).catch(() => null))?.size ?? 0;
  let bar = size > LARGE_BYTES ? startProgress() : null;
  bar?.update(0, 'reading');
  let read: Read | undefined;
  try {
    read = readResults(await tablesAt(file), edits);
    const opened = openStudy(read);
    const began = performance.now();
    return fitStudy(opened, (share) => {
      if (performance.now() - began > PATIENCE_MS) bar ??= startProgress();
      bar?.update(share, 'fitting');
    });
  } catch (error) {
    // Another answer may lift the refusal.
    tellQuestions(read?.reading.questions ?? []);
    throw error;
  } finally {
    bar?.stop();
  }
}

export async function run(file: string, flags: Flags): Promise<void> {
  checkOneStandardInput([file, flags.study]);
  const analysis = await fitWithProgress(file, await editsOf(flags));
  const { fit } = analysis;
  warn(fit.warnings);
  const isWanted =
    flags.confirm ?? flags.moreRuns ?? flags.ascend ?? flags.recentre ?? flags.output;
  // It may be refused, and then no report is to be left behind.
  const sheet = isWanted && (await planNext(analysis, file, flags));
  if (flags.report !== undefined) {
    const { writeReport } = await import('../report-file.ts');
    await writeReport(analysis, flags.report, { ...flags, input: file });
  }
  if (flags.rCode) tellQuestions(fit.questions);
  if (sheet) await deliverNext(fit, sheet, flags);
  else if (flags.json) printJson(fit);
  else if (flags.rCode) process.stdout.write(printableLines(fit.rCode));
  else
    printBlocks([
      ...describeResults(fit, flags.details),
      prose(offer(fit)),
      ...offerCloser(analysis),
    ]);
}

async function planNext(analysis: StudyAnalysis, file: string, flags: Flags): Promise<Sheet> {
  const { checkDeliverable } = await import('../run-sheets.ts');
  const { nextRound } = await import('../../core/library/extend.ts');
  await checkDeliverable(flags, [file, flags.study]);
  return nextRound(analysis, flags);
}

async function deliverNext(fit: Fit, sheet: Sheet, flags: Flags): Promise<void> {
  const { deliver } = await import('../run-sheets.ts');
  const data = { ...fit, next: sheet.added, study: sheet.study };
  const summary = describeResults(fit, flags.details);
  warn(sheet.warnings);
  // The command has no flag to undo the rounding, so none is offered.
  await deliver({ sheet: { ...sheet, isRounded: false }, data, summary }, flags);
}
