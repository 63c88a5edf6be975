// The factors and runs in the files of --keep and --start, with what the flags say of them.
import {
  readGivenRuns,
  type GivenChoices,
  type GivenRuns,
} from '../core/library/request/given-runs.ts';
import type { GroupOptions } from '../core/library/problem.ts';
import type { SearchRequest } from '../core/library/request/request.ts';
import { describeSaved, withSaved } from '../core/library/saved.ts';
import { toSettings } from '../core/problem/factor.ts';
import { Refusal } from '../core/refusal.ts';
import { readTables } from '../core/sheets/read.ts';
import { bareNames, describedFactors, withRules, type FactorFlags } from './factors.ts';
import { checkOneStandardInput, readInput } from './files.ts';
import { tell } from './output.ts';

export interface FileFlags
  extends
    FactorFlags,
    GroupOptions,
    Pick<GivenChoices, 'columns' | 'sheet' | 'groupColumn' | 'asRun'> {
  readonly keep?: string;
  readonly start?: string;
  readonly model?: string;
  readonly region?: string;
  readonly constraint?: readonly string[];
}

/** The part of a request that files can give. */
export interface Given extends Pick<GivenRuns, 'warnings'>, Partial<Pick<GivenRuns, 'made'>> {
  readonly request: Omit<SearchRequest, 'runs' | 'criterion'>;
  readonly criterion?: string;
}

/** The flag that mends each field of a refusal. */
const FLAGS: Partial<Record<string, string>> = {
  ranges: '--range NAME=LOW:HIGH',
  columns: '--columns',
};

async function read(path: string, choices: GivenChoices): Promise<GivenRuns> {
  const tables = await readTables(await readInput(path));
  try {
    const given = readGivenRuns(tables, choices);
    tell(given.account);
    return given;
  } catch (error) {
    const flag = error instanceof Refusal && FLAGS[error.field ?? ''];
    throw flag ? new Refusal(`${error.message} Use ${flag}.`) : error;
  }
}

/** With both files, the design to improve tells the factors, as it has all the runs. */
export async function readGiven(path: string, flags: FileFlags): Promise<Given> {
  checkOneStandardInput([flags.keep, flags.start]);
  const { columns, sheet, groupColumn, region, total, blocks, wholePlots, varianceRatio } = flags;
  const isGrouped = (blocks ?? wholePlots ?? varianceRatio ?? flags.hardToChange) !== undefined;
  const structure = {
    ...{ total, asRun: flags.asRun ?? isGrouped },
    hardToChange: blocks === undefined ? undefined : [],
  };
  const first = await read(path, {
    ...{ ...structure, columns, sheet, groupColumn, region },
    count: flags.factors,
    described: describedFactors(flags),
    categorical: bareNames(flags.categorical),
    components: bareNames(flags.component),
    partial: flags.start === undefined,
  });
  const factors = withRules(first.factors, flags);
  const isBoth = flags.start !== undefined && flags.keep !== undefined;
  const kept = isBoth ? await readKeptToo(flags.keep, first, structure) : flags.keep && first;
  const isRegrouped = !kept && (blocks ?? wholePlots) !== undefined;
  const groups = isRegrouped ? undefined : (kept || first).groups;
  const problem = withSaved(first.saved, { ...flags, constraints: flags.constraint });
  describeSaved(first.saved, problem).forEach(tell);
  return {
    request: {
      ...{ ...problem, factors, groups, total: first.total },
      varianceRatio: (groups ?? isGrouped) ? first.saved?.varianceRatio : undefined,
      keep: kept ? kept.settings : undefined,
      start: flags.start === undefined ? undefined : first.settings,
    },
    criterion: first.saved?.criterion,
    made: kept ? kept.made : undefined,
    warnings: [...new Set([...first.warnings, ...(kept ? kept.warnings : [])])],
  };
}

/** Kept runs under the same headings, and in the same units, as the design to improve. */
async function readKeptToo(
  path: string,
  start: GivenRuns,
  choices: GivenChoices,
): Promise<GivenRuns> {
  const { factors, headings, decoded } = start;
  const isCoded = (i: number): boolean =>
    decoded && !factors[i].categories && !factors[i].component;
  const described = factors.map((factor, i) => ({
    ...factor,
    name: headings[i],
    ...(isCoded(i) && { low: -1, high: 1 }),
  }));
  const kept = await read(path, { ...choices, described, isComplete: true, partial: true });
  const natural = toSettings(factors, kept.settings);
  const settings = kept.settings.map((run, r) =>
    run.map((x, i) => (isCoded(i) ? natural[r][i] : x)),
  );
  return { ...kept, settings };
}
