import { bestKnownValues, findChampion } from '../../core/catalog/catalog.ts';
import { parseCriterion, percentOf } from '../../core/criteria/criterion.ts';
import { definitiveRuns } from '../../core/library/request/definitive.ts';
import type { FoundDesign } from '../../core/library/request/finish.ts';
import { headlineOf } from '../../core/library/request/notes.ts';
import { prepare, type Prepared } from '../../core/library/request/prepare.ts';
import type { OpenRequest, SearchRequest } from '../../core/library/request/request.ts';
import { answer } from '../../core/library/search.ts';
import { planSheet } from '../../core/library/sheet-plan.ts';
import { suggestRuns } from '../../core/library/sizes/suggest.ts';
import { toSettings } from '../../core/problem/factor.ts';
import { isStandard } from '../../core/problem/problem.ts';
import { runsOutside } from '../../core/problem/space.ts';
import { Refusal } from '../../core/refusal.ts';
import { USUAL_GOAL } from '../../core/report/goals.ts';
import { formatValue } from '../../core/report/words.ts';
import { layOut } from '../../core/sheets/run-sheet-columns.ts';
import { count, paragraph } from '../../core/words.ts';
import { shippedChampions } from '../chosen-catalog.ts';
import { factorsFromFlags } from '../factors.ts';
import { readGiven, type FileFlags, type Given } from '../given-runs.ts';
import { prose, tell, warn } from '../output.ts';
import { startProgress } from '../progress.ts';
import { checkDeliverable, deliver, type SheetFlags } from '../run-sheets.ts';
import { valuesTable } from '../table.ts';

/** The flags that are the library's options of the same names. */
const OPTIONS = [
  ...(['model', 'region', 'total', 'blocks', 'wholePlots', 'varianceRatio'] as const),
  ...(['centreRuns', 'replicates', 'definitiveScreening'] as const),
  ...(['seed', 'effort', 'generations', 'method', 'population'] as const),
];

type Flags = FileFlags &
  SheetFlags &
  Partial<Pick<SearchRequest, (typeof OPTIONS)[number] | 'runs' | 'criterion' | 'seconds'>> & {
    readonly fromCatalog?: boolean;
    readonly sizes?: boolean;
    readonly effectSize?: number;
    readonly workers?: number;
  };

const REDRAW_MILLISECONDS = 200;
const INTERRUPTED = 130;

function givenByFlags(flags: Flags): Given {
  if ((flags.columns ?? flags.sheet ?? flags.groupColumn ?? flags.asRun) === undefined) {
    return { request: { factors: factorsFromFlags(flags) }, warnings: [] };
  }
  throw new Refusal(
    '--columns, --sheet, --group-column and --as-run are for the file of --keep or --start. To name factors, use --range.',
  );
}

function openRequestOf(flags: Flags, given: Given): OpenRequest {
  const { constraints } = given.request;
  const { definitiveScreening, seconds, runs } = flags;
  const goal =
    flags.criterion ?? given.criterion ?? (definitiveScreening ? 'D' : flags.sizes && USUAL_GOAL);
  if (!goal) {
    throw new Refusal(
      'Give --criterion: I to predict well on average, D to estimate the effects, or A or G.',
    );
  }
  const set = OPTIONS.filter((name) => flags[name] !== undefined);
  return {
    ...given.request,
    ...Object.fromEntries(set.map((name) => [name, flags[name]])),
    ...{ runs, criterion: parseCriterion(goal), constraints: flags.constraint ?? constraints },
    // Starting up counts towards the time, but may not take all of it.
    seconds: seconds && Math.max(seconds / 2, seconds - process.uptime()),
  };
}

function requestOf(flags: Flags, open: OpenRequest): SearchRequest {
  const { factors, keep, start, definitiveScreening, centreRuns } = open;
  const runs =
    open.runs ?? (definitiveScreening ? definitiveRuns(factors, centreRuns) : start?.length);
  if (runs === undefined) {
    const kept = keep ? `, counting the ${count(keep.length, 'kept run')}` : '';
    throw new Refusal(
      `Give the number of runs with --runs${kept}. ${suggestRuns(open).reason} To see what each size buys, add --sizes.`,
    );
  }
  return flags.fromCatalog ? withChampion({ ...open, runs }) : { ...open, runs };
}

function withChampion(request: SearchRequest): SearchRequest {
  const { factors, runs, criterion } = request;
  const cell = { factors: factors.length, runs, criterion };
  const champion = findChampion(shippedChampions(cell.factors), cell);
  const isNumeric = !factors.some(({ categories, component }) => categories ?? component);
  if (champion && isNumeric) return { ...request, start: toSettings(factors, champion.points) };
  const lacking = isNumeric ? 'of that size' : 'with categories or a mixture';
  throw new Refusal(`The catalog has no design ${lacking}. Leave out --from-catalog.`);
}

/** Shows progress on a terminal, and lets Ctrl-C end the search with its best so far. */
async function answerWatched(prepared: Prepared, workers = 1): Promise<FoundDesign> {
  const { criterion } = prepared.task;
  const pool = workers > 1 ? (await import('../search-pool.ts')).threadPool(workers) : undefined;
  const interruption = new AbortController();
  const interrupt = (): void => interruption.abort();
  // Not `once`: npm passes on a Ctrl-C that the terminal has sent here too.
  process.on('SIGINT', interrupt);
  const bar = startProgress();
  let [share, note] = [0, 'starting'];
  const timer = setInterval(() => bar.update(share, note), REDRAW_MILLISECONDS);
  try {
    return await answer(prepared, {
      pool,
      signal: interruption.signal,
      onProgress: (progress) => {
        [share, note] = [progress.share, `${criterion} ${formatValue(criterion, progress.value)}`];
      },
    });
  } finally {
    clearInterval(timer);
    bar.stop();
    await pool?.close();
    if (interruption.signal.aborted) {
      tell('Interrupted. This is the best design so far.');
      process.exitCode = INTERRUPTED;
    } else process.off('SIGINT', interrupt);
  }
}

export async function run(flags: Flags): Promise<void> {
  const path = flags.start ?? flags.keep;
  const given = path === undefined ? givenByFlags(flags) : await readGiven(path, flags);
  const open = openRequestOf(flags, given);
  if (flags.sizes) {
    warn(given.warnings);
    const { printSizes } = await import('../run-sizes.ts');
    return printSizes({ ...open, effectSize: flags.effectSize }, flags.json);
  }
  if (flags.effectSize !== undefined) throw new Refusal('--effect-size is for --sizes. Add that.');
  const prepared = prepare(requestOf(flags, open));
  const { request, task } = prepared;
  // Refuses a clash of headings now, rather than after the search.
  layOut(request.factors, [], { kept: 0, groups: task.problem.groups?.of, made: given.made });
  await checkDeliverable(
    flags,
    [flags.keep, flags.start].filter((own) => own !== undefined),
  );
  warn([...given.warnings, ...prepared.warnings]);

  const found = await answerWatched(prepared, flags.workers);
  const { factors, runs, values, seed, notes } = found;
  // Kept runs beyond the region can beat any design within it.
  const isComparable =
    isStandard(task.problem) && runsOutside(task.problem, task.keep).length === 0;
  const best = isComparable && bestKnownValues(shippedChampions(factors), factors, runs);
  const data = {
    ...found,
    relative: best ? percentOf(values, best) : null,
    warnings: [...given.warnings, ...found.warnings],
  };
  const headline = headlineOf(prepared);
  const origin = paragraph([headline, ...notes, `The seed was ${seed}.`]);
  const plan = planSheet(
    { ...found, made: given.made, replaces: given.request.start, origin },
    flags,
  );
  warn(plan.warnings.filter((warning) => !data.warnings.includes(warning)));
  // The bound leaves the groups out, so that no grouped design can come near it.
  const scores = found.groups ? { ...data, efficiency: null } : data;
  const details = [prose(paragraph(notes)), valuesTable(scores)];
  await deliver({ plan, data, summary: [prose(headline)], details }, flags);
}
