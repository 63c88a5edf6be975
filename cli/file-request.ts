import type { FileRequest } from '../core/library/as-run.ts';
import { parseRange } from '../core/sheets/range.ts';
import { commaList } from './arguments.ts';

/** What `addReadingFlags` and the flags of the model and region give. */
export interface ReadingFlags {
  readonly columns?: readonly string[];
  readonly sheet?: string;
  readonly range?: readonly string[];
  readonly factorialAsCube?: boolean;
  readonly categorical?: readonly string[];
  readonly component?: readonly string[];
  readonly total?: number;
  readonly groupColumn?: string;
  readonly hardToChange?: readonly string[];
  readonly varianceRatio?: number;
  readonly model?: string;
  readonly region?: string;
  readonly constraint?: readonly string[];
  readonly asRun?: boolean;
}

/** `Catalyst=A,B,C`; or only names, as in `Catalyst,Supplier`. */
function parseCategorical(text: string): NonNullable<FileRequest['categorical']> {
  const split = text.indexOf('=');
  return split < 0
    ? commaList(text)
    : [{ name: text.slice(0, split).trim(), categories: commaList(text.slice(split + 1)) }];
}

/** `Wax=0.1:0.6`; or only names, as in `Wax,Oil,Resin`. */
function parseComponent(text: string): NonNullable<FileRequest['components']> {
  return text.includes('=') ? [parseRange(text)] : commaList(text).map((name) => ({ name }));
}

export function fileRequestOf(flags: ReadingFlags): FileRequest {
  const { columns, sheet, factorialAsCube, total, groupColumn, hardToChange } = flags;
  const { varianceRatio, model, region, asRun } = flags;
  return {
    ...{ columns, sheet, factorialAsCube, total, groupColumn, hardToChange },
    ...{ varianceRatio, model, region, asRun },
    ranges: flags.range?.map(parseRange),
    categorical: flags.categorical?.flatMap(parseCategorical),
    components: flags.component?.flatMap(parseComponent),
    constraints: flags.constraint,
  };
}
