// A study's table, which holds every cell as its user typed it.
import { headingOf, labelOf, type Factor } from '../problem/factor.ts';
import type { Points } from '../region/points.ts';
import type { Cell, Study } from './schema.ts';
import { textOf } from './study.ts';

/** A workbook's first sheet. */
export const RUN_SHEET_NAME = 'Run sheet';
export const RUN_HEADING = 'Run';
export const RESPONSE_HEADING = 'Response';
export const NEW_HEADING = 'New run';

export function groupHeading(factors: readonly Factor[]): string {
  return factors.some(({ hardToChange }) => hardToChange) ? 'Whole plot' : 'Block';
}

export function countRuns({ table }: Pick<Study, 'table'>): number {
  return Math.max(0, table.length - 1);
}

/** The place of the column that is headed by this name, with or without a unit; or -1. */
export function placeOf({ table }: Pick<Study, 'table'>, name: string): number {
  const headings = table.at(0)?.map(textOf) ?? [];
  const place = headings.indexOf(name.trim());
  return place < 0 ? headings.findIndex((own) => own.startsWith(`${name.trim()} [`)) : place;
}

/** The study with a table of these runs alone. Their groups count from 0. */
export function withRuns(study: Study, settings: Points, groups?: readonly number[]): Study {
  const { factors } = study;
  const headings = factors.map(headingOf);
  const rows = settings.map((run) => run.map((setting, i): Cell => labelOf(factors[i], setting)));
  if (!groups) return { ...study, table: [headings, ...rows] };
  const usual = groupHeading(factors);
  const groupColumn = headings.includes(usual) ? `${usual} number` : usual;
  const table = [[groupColumn, ...headings], ...rows.map((row, run) => [groups[run] + 1, ...row])];
  return { ...study, groupColumn, table };
}
