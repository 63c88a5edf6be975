import type { FileRequest } from '../core/library/as-run.ts';
import { hasValue, readCategorical, readRange } from '../core/library/typed/flags.ts';
import { readNames } from '../core/library/typed/lists.ts';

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

export function fileRequestOf(flags: ReadingFlags): FileRequest {
  const { columns, sheet, factorialAsCube, total, groupColumn, hardToChange } = flags;
  const { varianceRatio, model, region, asRun } = flags;
  return {
    ...{ columns, sheet, factorialAsCube, total, groupColumn, hardToChange },
    ...{ varianceRatio, model, region, asRun },
    ranges: flags.range?.map((text) => readRange(text, flags)),
    categorical: flags.categorical?.flatMap((text): NonNullable<FileRequest['categorical']> =>
      hasValue(text) ? [readCategorical(text).value] : readNames(text),
    ),
    components: flags.component?.flatMap((text) =>
      hasValue(text) ? [readRange(text, flags)] : readNames(text).map((name) => ({ name })),
    ),
    constraints: flags.constraint,
  };
}
