import { bestKnownValues, findChampion } from '../../core/catalog/catalog.ts';
import {
  planRound,
  requestOf,
  runsAskedFor,
  suggestRuns,
  type PlanHooks,
  type Planned,
} from '../../core/library/plan.ts';
import {
  count,
  formatValue,
  paragraph,
  percentOf,
  Refusal,
  toSettings,
  USUAL_GOAL,
} from '../../core/library/present/words.ts';
import { sheetOf } from '../../core/library/sheet.ts';
import { wordNotice, type Notice } from '../../core/study/notice.ts';
import type { Study } from '../../core/study/schema.ts';
import { shippedChampions } from '../chosen-catalog.ts';
import { prose, tell, warn } from '../output.ts';
import { studyOfFlags, type PlanFlags } from '../plan-flags.ts';
import { startProgress } from '../progress.ts';
import { tellQuestions } from '../questions.ts';
import { checkDeliverable, deliver } from '../run-sheets.ts';
import { valuesTable } from '../table.ts';

type Flags = PlanFlags &
  PlanHooks['method'] & {
    readonly fromCatalog?: boolean;
    readonly sizes?: boolean;
    readonly effectSize?: number;
    readonly workers?: number;
  };

const REDRAW_MILLISECONDS = 200;
const INTERRUPTED = 130;

function word(notice: Notice): string {
  const otherwise = 'If they are still to be run, add --count-unmeasured.';
  return paragraph([wordNotice(notice), notice.kind === 'not counted' && otherwise]);
}

function withCriterion(study: Study, { definitiveScreening, sizes }: Flags): Study {
  const criterion = study.criterion ?? (definitiveScreening ? 'D' : sizes && USUAL_GOAL);
  if (criterion) return { ...study, criterion };
  throw new Refusal(
    'Give --criterion: I to predict well on average, D to estimate the effects, or A or G.',
  );
}

function withRunCount(study: Study, { fromCatalog }: Flags): Study {
  const request = requestOf(study);
  const { factors, keep, criterion } = request;
  const runs = runsAskedFor(request);
  if (runs === undefined) {
    const kept = keep ? `, counting the ${count(keep.length, 'kept run')}` : '';
    throw new Refusal(
      `Give the number of runs with --runs${kept}. ${suggestRuns(request).reason} To see what each size buys, add --sizes.`,
    );
  }
  const draft = { ...study.draft, runs };
  if (!fromCatalog) return { ...study, draft };
  const cell = { factors: factors.length, runs, criterion };
  const champion = findChampion(shippedChampions(cell.factors), cell);
  const isNumeric = !factors.some(({ categories, component }) => categories ?? component);
  if (champion && isNumeric)
    return { ...study, draft: { ...draft, start: toSettings(factors, champion.points) } };
  const lacking = isNumeric ? 'of that size' : 'with categories or a mixture';
  throw new Refusal(`The catalog has no design ${lacking}. Leave out --from-catalog.`);
}

/** Shows progress on a terminal, and lets Ctrl-C end the search with its best so far. */
async function planWatched(study: Study, hooks: PlanHooks, workers = 1): Promise<Planned> {
  const { criterion = USUAL_GOAL } = study;
  const pool = workers > 1 ? (await import('../search-pool.ts')).threadPool(workers) : undefined;
  const interruption = new AbortController();
  const interrupt = (): void => interruption.abort();
  // Not `once`: npm passes on a Ctrl-C that the terminal has sent here too.
  process.on('SIGINT', interrupt);
  const bar = startProgress();
  let [share, note] = [0, 'starting'];
  const timer = setInterval(() => bar.update(share, note), REDRAW_MILLISECONDS);
  try {
    return await planRound(study, {
      ...hooks,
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
  const given = await studyOfFlags(flags);
  given.accounts.forEach(tell);
  tellQuestions(given.questions);
  const [asked, told] = [withCriterion(given.study, flags), given.notices.map(word)];
  const { seconds, generations, population } = flags;
  const method = {
    ...{ generations, population, method: flags.method },
    // Starting up counts towards the time, but may not take all of it.
    seconds: seconds && Math.max(seconds / 2, seconds - process.uptime()),
  };
  warn(told);
  if (flags.sizes) {
    const { printSizes } = await import('../run-sizes.ts');
    return printSizes({ ...requestOf(asked), ...method, effectSize: flags.effectSize }, flags.json);
  }
  if (flags.effectSize !== undefined) throw new Refusal('--effect-size is for --sizes. Add that.');
  const sized = withRunCount(asked, flags);
  await checkDeliverable(flags, [flags.keep, flags.start, flags.study]);

  const planned = await planWatched(sized, { method, onStart: warn }, flags.workers);
  const { found, headline } = planned;
  const { factors, runs, values, seed, notes } = found;
  const origin = paragraph([headline, ...notes, `The seed was ${seed}.`]);
  const sheet = sheetOf(planned.study, { origin, shuffle: flags.shuffle });
  const best = planned.isStandard && bestKnownValues(shippedChampions(factors), factors, runs);
  const data = {
    ...found,
    relative: best ? percentOf(values, best) : null,
    warnings: [...told, ...found.warnings],
    study: sheet.study,
  };
  warn(sheet.warnings.filter((warning) => !data.warnings.includes(warning)));
  // The bound leaves the groups out, so that no grouped design can come near it.
  const scores = found.groups ? { ...data, efficiency: null } : data;
  const details = [prose(paragraph(notes)), valuesTable(scores)];
  await deliver({ sheet, data, summary: [prose(headline)], details }, flags);
}
