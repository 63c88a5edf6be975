// The study that the flags of `search` ask a round to be planned for.
import {
  readGiven,
  startStudy,
  type Given,
  type GivenFile,
  type PlanEdits,
} from '../core/library/given.ts';
import { Refusal } from '../core/library/present/words.ts';
import {
  bareNames,
  describedFactors,
  factorsFromFlags,
  namedFactors,
  type FactorFlags,
} from '../core/library/typed/factors.ts';
import { draftIn } from '../core/study/edits.ts';
import type { Draft } from '../core/study/schema.ts';
import { checkOneStandardInput } from './files.ts';
import type { SheetFlags } from './run-sheets.ts';
import { editsOf, tablesAt, type StudyFlags } from './study-files.ts';

export interface PlanFlags
  extends StudyFlags, FactorFlags, SheetFlags, Omit<Draft, 'start' | 'shuffle' | 'seed'> {
  readonly keep?: string;
  readonly start?: string;
}

/** The flag that mends each field of a refusal. */
const FLAGS: Partial<Record<string, string>> = {
  ranges: '--range NAME=LOW:HIGH',
  columns: '--columns',
};

async function fileAt(path?: string): Promise<GivenFile | undefined> {
  return path === undefined ? undefined : { tables: await tablesAt(path) };
}

export async function studyOfFlags(flags: PlanFlags): Promise<Given> {
  checkOneStandardInput([flags.keep, flags.start, flags.study]);
  const edits: PlanEdits = {
    ...(await editsOf(flags)),
    categorical: bareNames(flags.categorical),
    components: bareNames(flags.component),
    draft: draftIn({ ...flags, start: undefined, shuffle: flags.seed }),
  };
  const [keep, start] = [await fileAt(flags.keep), await fileAt(flags.start)];
  const files = keep ? { keep, start } : start && { start };
  if (files) {
    try {
      return readGiven(files, {
        ...edits,
        described: describedFactors(flags),
        count: flags.factors,
      });
    } catch (error) {
      const flag = error instanceof Refusal && FLAGS[error.field ?? ''];
      throw flag ? new Refusal(`${error.message} Use ${flag}.`) : error;
    }
  }
  if (
    (flags.columns ??
      flags.role ??
      flags.sheet ??
      flags.groupColumn ??
      flags.asRun ??
      flags.countUnmeasured) !== undefined
  ) {
    throw new Refusal(
      '--columns, --role, --sheet, --group-column, --as-run and --count-unmeasured are for the file of --keep or --start. To name factors, use --range.',
    );
  }
  const { study } = edits;
  return startStudy({
    ...edits,
    described: study ? namedFactors(flags, study.factors) : factorsFromFlags(flags),
  });
}
