import { createHash } from 'node:crypto';
import { CREDITS } from '../../core/catalog/annex.ts';
import { findChampion, type Catalog, type Champion } from '../../core/catalog/catalog.ts';
import { CATALOG_SIZES, cellOf, sizeKey, type Size } from '../../core/catalog/cells.ts';
import { compete, type Contender } from '../../core/catalog/champions.ts';
import { championsBeaten, faultOfCredit, type Credit } from '../../core/catalog/credits.ts';
import { refuseDamaged } from '../../core/catalog/format.ts';
import { reaches } from '../../core/catalog/margins.ts';
import { auditChampions, storedValues } from '../../core/catalog/rescore.ts';
import { CRITERIA, type Criterion, type Values } from '../../core/criteria/criterion.ts';
import { Refusal } from '../../core/refusal.ts';
import type { Points } from '../../core/region/points.ts';
import { count } from '../../core/words.ts';
import { contenderOf } from '../harvest.ts';
import type { Job } from '../jobs.ts';
import { CATALOG_KEY, SUBMISSION_PREFIX } from '../keys.ts';
import { DECIMALS, readResult } from '../results.ts';
import { writeStarts } from '../starts.ts';
import type { Store } from '../store/store.ts';
import { addToList, readStored } from '../stored-annex.ts';
import { readCatalog, updateCatalog } from '../stored-catalog.ts';
import { runJob } from './search.ts';

export interface Submission {
  /** In coded units. */
  readonly points: Points;
  readonly by: string;
  /** Defends the cells in which the store has no champion. */
  readonly shipped: Catalog;
}

/** How the design stood in one cell. */
interface Challenge {
  readonly criterion: Criterion;
  readonly value: number;
  readonly entered: boolean;
  /** The champion's value before, and now. */
  readonly before: number;
  readonly after: number;
}

export interface Verdict extends Size {
  readonly by: string;
  readonly values: Values;
  readonly cells: readonly Challenge[];
}

const LONGEST_NAME = 100;

/** Enough to polish a design, which is all that the job is for. */
const POLISHING_EFFORT = 0.05;

function checkedName(by: string): string {
  const name = by.trim();
  if (name !== '' && name.length <= LONGEST_NAME && !/[\p{Cc}\p{Bidi_Control}]/u.test(name))
    return name;
  throw new Refusal(
    `Give the name to be credited on one line, in 1 to ${LONGEST_NAME} characters.`,
  );
}

/** The design as the catalog would store it. */
function checkedPoints(given: Points): Points {
  const [factors, runs] = [given[0].length, given.length];
  const sizes = CATALOG_SIZES.find((each) => each.factors === factors);
  if (!sizes || runs < sizes.fewestRuns || runs > sizes.mostRuns) {
    const held = sizes
      ? `for ${count(factors, 'factor')} it has ${sizes.fewestRuns} to ${sizes.mostRuns} runs`
      : `it has 1 to ${CATALOG_SIZES.length} factors`;
    throw new Refusal(
      `The catalog has no place for ${count(factors, 'factor')} in ${count(runs, 'run')}: ${held}.`,
    );
  }
  const points = given.map((point) => point.map((x) => Number(x.toFixed(DECIMALS)) + 0));
  const outside = points.findIndex((point) => point.some((x) => !(Math.abs(x) <= 1)));
  if (outside < 0) return points;
  throw new Refusal(
    `Run ${outside + 1} lies outside the factors' ranges. The catalog's designs keep within -1 and 1 in coded units.`,
  );
}

/** An ordinary warm job whose only start is the design, so that what comes of it has a true `found`. */
async function polish(store: Store, credit: Credit): Promise<Contender> {
  const { rebuild, points, date } = credit;
  const cell = cellOf(credit);
  const job: Job = {
    ...cell,
    rebuild,
    seed: 1,
    method: 'hybrid',
    effort: POLISHING_EFFORT,
    warm: true,
  };
  await writeStarts(store, job, [{ ...cell, points, values: storedValues(points) }]);
  await runJob(store, job);
  const { value, fault } = await readResult(store, job);
  if (!value) throw new Error(`The job that starts from the design failed: ${fault}.`);
  return contenderOf(value, date);
}

async function enter(
  store: Store,
  credits: readonly Credit[],
  defended = ({ designs }: Catalog): readonly Champion[] => designs,
): Promise<Catalog> {
  const contenders: Contender[] = [];
  for (const credit of credits) contenders.push(await polish(store, credit));
  return updateCatalog(store, (current) => ({
    ...current,
    designs: compete(defended(current), contenders),
  }));
}

function rebuildOf(points: Points): string {
  const digest = createHash('sha256').update(JSON.stringify(points)).digest('hex');
  return SUBMISSION_PREFIX + digest.slice(0, 12);
}

/** Whether a stored credit is as `submit` wrote it, so that its design can be entered. */
function isIntact({ factors, runs, criterion, points, value, rebuild }: Credit): boolean {
  return (
    rebuild === rebuildOf(points) &&
    points.length === runs &&
    points[0].length === factors &&
    reaches(storedValues(points)[criterion], value, criterion)
  );
}

/** Enters the designs whose submission was cut off after their credit was stored. */
export async function finishSubmissions(store: Store): Promise<void> {
  const { entries } = await readStored(store, CREDITS);
  if (entries.length === 0) return;
  const { catalog } = await readCatalog(store);
  const waiting = entries.filter((credit) => faultOfCredit(credit, catalog) && isIntact(credit));
  if (waiting.length > 0) await enter(store, waiting);
}

/** Rescores someone's design, and enters it with credit in each cell whose champion it beats. */
export async function submit(store: Store, submission: Submission): Promise<Verdict> {
  const by = checkedName(submission.by);
  const points = checkedPoints(submission.points);
  const size = { factors: points[0].length, runs: points.length };
  const values = storedValues(points);
  if (values.D === 0) {
    throw new Refusal(
      'The design cannot fit the full quadratic model. The evaluate command says why.',
    );
  }

  const isRival = (design: Champion): boolean => sizeKey(design) === sizeKey(size);
  const defended = ({ designs }: Catalog): Champion[] => [
    ...designs,
    ...submission.shipped.designs.filter(
      (design) => (designs.length === 0 || isRival(design)) && !findChampion({ designs }, design),
    ),
  ];
  const rivals = defended((await readCatalog(store)).catalog).filter(isRival);
  const fault = auditChampions(rivals, rivals);
  if (fault) refuseDamaged(store.locate(CATALOG_KEY), fault);

  const credits = championsBeaten({ designs: rivals }, { ...size, values }).map((champion) => ({
    ...cellOf(champion),
    by,
    date: new Date().toISOString().slice(0, 10),
    value: values[champion.criterion],
    replaced: champion.values[champion.criterion],
    rebuild: rebuildOf(points),
    points,
  }));

  let champions: readonly Champion[] = rivals;
  if (credits.length > 0) {
    // Credit first: it holds the design, so if this is cut off, the next rebuild can finish it.
    await addToList(store, CREDITS, credits);
    ({ designs: champions } = await enter(store, credits, defended));
  }
  const cells = CRITERIA.map((criterion) => {
    const [before, after] = [rivals, champions].map(
      (designs) => findChampion({ designs }, { ...size, criterion })?.values[criterion] ?? 0,
    );
    const entered = credits.some((credit) => credit.criterion === criterion);
    return { criterion, value: values[criterion], entered, before, after };
  });
  return { ...size, by, values, cells };
}
