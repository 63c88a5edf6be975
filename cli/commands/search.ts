import { bestKnownValues, findChampion } from '../../core/catalog/catalog.ts';
import { beats } from '../../core/catalog/margins.ts';
import { percentOf, type Criterion } from '../../core/criteria/criterion.ts';
import { search, type FoundDesign, type SearchOptions } from '../../core/library/search.ts';
import type { Points } from '../../core/region/points.ts';
import { isStandard } from '../../core/problem/problem.ts';
import { countQuadraticTerms, termName } from '../../core/problem/terms.ts';
import { Refusal } from '../../core/refusal.ts';
import { formatValue } from '../../core/report/words.ts';
import { baselinesOf, describeAddedRuns } from '../../core/library/request/gain.ts';
import { readRuns } from '../../core/library/request/given-runs.ts';
import {
  searchOptionsFor,
  type RequestOptions,
  type SearchRequest,
} from '../../core/library/request/request.ts';
import { pickTable } from '../../core/sheets/choose.ts';
import { toSettings, type Factor } from '../../core/problem/factor.ts';
import { readTables } from '../../core/sheets/read.ts';
import { count, figure, list, paragraph } from '../../core/words.ts';
import { shippedChampions } from '../chosen-catalog.ts';
import { factorsFromFlags } from '../factors.ts';
import { checkOneStandardInput, readInput } from '../files.ts';
import { readGivenRuns, type FileFlags } from '../given-runs.ts';
import { prose, tell, warn } from '../output.ts';
import { startProgress } from '../progress.ts';
import { checkDeliverable, deliver, sheetOf, type SheetFlags } from '../run-sheets.ts';
import { valuesTable } from '../table.ts';

type Budget = Pick<SearchOptions, 'effort' | 'seconds' | 'method' | 'population' | 'generations'>;

interface Flags extends FileFlags, SheetFlags, Budget {
  readonly runs?: number;
  readonly criterion: Criterion;
  readonly model?: string;
  readonly constraint?: readonly string[];
  readonly keep?: string;
  readonly start?: string;
  readonly fromCatalog?: boolean;
}

interface Given {
  readonly factors: readonly Factor[];
  readonly keep?: Points;
  readonly start?: Points;
  readonly warnings: readonly string[];
}

const REDRAW_MILLISECONDS = 200;
const INTERRUPTED = 130;

/** With both files, the design to improve tells the factors, as it has all the runs. */
async function readGiven(flags: Flags): Promise<Given> {
  const path = flags.start ?? flags.keep;
  if (path === undefined) {
    if (!flags.columns && flags.sheet === undefined) {
      return { factors: factorsFromFlags(flags), warnings: [] };
    }
    throw new Refusal(
      '--columns and --sheet are for the file of --keep or --start. To name factors, use --range.',
    );
  }
  checkOneStandardInput([flags.keep, flags.start]);
  const table = pickTable(await readTables(await readInput(path)), flags.sheet);
  const given = readGivenRuns(table, flags, flags.start === undefined);
  const { factors, headings, settings, decoded, warnings } = given;
  tell(given.account);
  if (flags.start === undefined) return { factors, warnings, keep: settings };
  if (flags.keep === undefined) return { factors, warnings, start: settings };
  const kept = readRuns(await readTables(await readInput(flags.keep)), headings);
  const keep = decoded ? toSettings(factors, kept.settings) : kept.settings;
  return { factors, warnings: [...warnings, ...kept.warnings], keep, start: settings };
}

function requestOf(flags: Flags, { factors, keep, start }: Given): SearchRequest {
  const { criterion, model, region, constraint: constraints, runs = start?.length } = flags;
  if (runs === undefined) {
    const kept = keep ? `, counting the ${count(keep.length, 'kept run')}` : '';
    throw new Refusal(`Give the number of runs with --runs${kept}.`);
  }
  const request = { factors, runs, criterion, model, region, constraints, keep, start };
  if (!flags.fromCatalog) return request;
  const champion = findChampion(shippedChampions(factors.length), {
    factors: factors.length,
    runs,
    criterion,
  });
  if (champion) return { ...request, start: toSettings(factors, champion.points) };
  throw new Refusal('The catalog has no design of that size. Leave out --from-catalog.');
}

/** Shows progress on a terminal, and lets Ctrl-C end the search with its best so far. */
async function searchWatched(request: SearchRequest, flags: Flags): Promise<FoundDesign> {
  const { seed, effort, seconds, method, population, generations, criterion } = flags;
  const interruption = new AbortController();
  // Not `once`: npm passes on a Ctrl-C that the terminal has sent here too.
  process.on('SIGINT', () => interruption.abort());
  const bar = startProgress();
  let [share, note] = [0, 'starting'];
  const timer = setInterval(
    () => bar.update(seconds ? Math.min(1, process.uptime() / seconds) : share, note),
    REDRAW_MILLISECONDS,
  );
  try {
    return await search({
      ...request,
      ...{ seed, effort, method, population, generations },
      // Starting up counts towards the time, but may not take all of it.
      seconds: seconds && Math.max(seconds / 2, seconds - process.uptime()),
      signal: interruption.signal,
      onProgress: (progress) => {
        [share, note] = [progress.share, `${criterion} ${formatValue(criterion, progress.value)}`];
      },
    });
  } finally {
    clearInterval(timer);
    bar.stop();
    if (interruption.signal.aborted) {
      tell('Interrupted. This is the best design so far.');
      process.exitCode = INTERRUPTED;
    }
  }
}

function describe(found: FoundDesign, options: RequestOptions): string {
  const { factors, runs, criterion, values, kept, columns, certified } = found;
  const { model, starts } = options;
  const baselines = baselinesOf(options);
  const before = starts?.at(0)?.length === runs ? baselines.start : 0;
  const names = columns.map(({ name }) => name);
  return paragraph([
    `The best design found for ${criterion} with ${count(factors, 'factor')} in ${runs} runs.`,
    model.terms.length < countQuadraticTerms(factors) &&
      `The model's terms are ${list(model.terms.map((term) => termName(term, names)))}.`,
    kept > 0 && `The ${count(kept, 'kept run')} ${kept === 1 ? 'comes' : 'come'} first.`,
    describeAddedRuns(baselines, criterion, runs, values[criterion]),
    before > 0 &&
      (beats(values[criterion], before, criterion)
        ? `Its ${criterion} is ${figure(100 * (values[criterion] / before - 1), 3)}% higher than that of the starting design.`
        : 'The search found nothing better than the starting design.'),
    !certified && 'Its G is an estimate, and may be too high.',
  ]);
}

export async function run(flags: Flags): Promise<void> {
  const given = await readGiven(flags);
  const request = requestOf(flags, given);
  const problem = searchOptionsFor(request);
  const inputs = [flags.keep, flags.start].filter((path) => path !== undefined);
  await checkDeliverable(request.factors, flags, inputs);
  warn(given.warnings);

  const found = await searchWatched(request, flags);
  warn(found.warnings);
  const best =
    isStandard(problem) &&
    bestKnownValues(shippedChampions(found.factors), found.factors, found.runs);
  const data = {
    ...found,
    relative: best ? percentOf(found.values, best) : null,
    warnings: [...given.warnings, ...found.warnings],
  };
  const sheet = sheetOf(found.points, found.columns, flags, found.kept);
  const summary = [prose(describe(found, problem)), valuesTable(data)];
  await deliver({ sheet, data, summary }, flags);
}
