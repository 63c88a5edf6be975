import type { Cell } from '../core/catalog/cells.ts';
import { count } from '../core/library/present/words.ts';
import type { Estimate } from '../functions/cost.ts';
import type { Improvement, Report } from '../functions/report.ts';
import { formatDuration } from './output.ts';

const MAX_LINES = 20;

export function describeCell({ factors, runs, criterion }: Cell): string {
  return `${count(factors, 'factor')}, ${runs} runs, ${criterion}`;
}

export interface DryRun extends Estimate {
  readonly id: string;
  /** Those with jobs, and those that need none as they are proved optimal. */
  readonly cells: { readonly searched: number; readonly optimal: number };
  readonly workers: number;
  readonly maxCost: number;
}

export function describeDryRun(dryRun: DryRun): string {
  const { jobs, cells, seconds, workers, gbSeconds, dollars, maxCost } = dryRun;
  const optimal = cells.optimal > 0 ? ` (none for the ${cells.optimal} proved optimal)` : '';
  const limit =
    dollars > maxCost ? `, over the limit of $${maxCost}: raise it with --max-cost` : '';
  const elapsed = seconds / Math.max(1, Math.min(workers, jobs));
  return [
    `Jobs  ${count(jobs, 'job')} in ${count(cells.searched, 'cell')}${optimal}`,
    `Time  about ${formatDuration(elapsed)} on ${count(workers, 'core')} (${formatDuration(seconds)} of CPU)`,
    `Cost  about $${dollars.toFixed(2)} in AWS (${count(Math.ceil(gbSeconds), 'GB-second')})${limit}`,
    'This was a dry run: nothing was searched or written.',
  ].join('\n');
}

function indented(lines: readonly string[]): string[] {
  const more = lines.length - MAX_LINES;
  const shown = more > 0 ? [...lines.slice(0, MAX_LINES), `and ${more} more`] : lines;
  return shown.map((line) => `  ${line}`);
}

function describeImprovements(improved: readonly Improvement[]): string[] {
  const gains = improved
    .flatMap(({ before, after, ...cell }) =>
      before === null ? [] : [{ cell, before, after, percent: 100 * (after / before - 1) }],
    )
    .sort((a, b) => b.percent - a.percent)
    .map(
      ({ cell, before, after, percent }) =>
        `${describeCell(cell).padEnd(22)} ${before.toPrecision(7)} -> ${after.toPrecision(7)}  +${Number(percent.toPrecision(2))}%`,
    );
  const filled = improved.length - gains.length;
  const lines = filled > 0 ? [`${count(filled, 'empty cell')} got a first champion.`] : [];
  if (gains.length > 0)
    lines.push(`${count(gains.length, 'champion')} improved:`, ...indented(gains));
  return lines.length > 0 ? lines : ['No champion improved.'];
}

export function describeReport(report: Report): string {
  const { id, jobs, seconds, improved, leftOut } = report;
  const cutShort = jobs.cutShort > 0 ? `, ${jobs.cutShort} cut short` : '';
  const lines = [
    `Rebuild ${id}: ${count(jobs.run, 'job')} run${cutShort}, ${jobs.failed} failed, ${formatDuration(seconds)} of search.`,
    ...describeImprovements(improved),
  ];
  if (leftOut.length > 0) {
    lines.push('Left out:', ...indented(leftOut.map(({ key, reason }) => `${key}: ${reason}`)));
  }
  return lines.join('\n');
}
