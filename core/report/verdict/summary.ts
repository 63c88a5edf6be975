import { byCriterion, CRITERIA, type Criterion, type Values } from '../../criteria/criterion.ts';
import { capitalise, count, figure, grouped, list, percent } from '../../words.ts';
import { GOALS } from '../goals.ts';
import { AS_GOOD, NEARLY_AS_GOOD, type Spare, type Standing } from './comparison.ts';
import { cutFrom, marginOf, MARGINS } from './margins.ts';

/** Where the designs compared with come from: the catalog, or a search made for the purpose. */
export type Source = 'catalog' | 'search';

/** The answer in plain words. */
export interface Summary {
  /** The verdict for the chosen goal. */
  readonly headline: string;
  /** Whether the design is good, in one sentence for each goal. */
  readonly verdicts: Readonly<Record<Criterion, string>>;
  /** What each criterion's figure means for this experiment. Null where there is nothing to say. */
  readonly meanings: Readonly<Record<Criterion, string | null>>;
  /** What 100% means in each of the two comparisons. Null for one that was not made. */
  readonly scales: Readonly<Record<'relative' | 'efficiency', string | null>>;
  /** What the figures leave out, such as that no run is left to estimate the error. */
  readonly cautions: readonly string[];
}

/** How a design fares in one region. */
export interface Findings {
  readonly runs: number;
  readonly isGrouped: boolean;
  readonly spare: Spare;
  readonly source: Source;
  readonly standings: Readonly<Record<Criterion, Standing>>;
  readonly efficiency: Values | null;
  /** Why it cannot be compared with any design or bound. */
  readonly unranked: string | null;
}

export interface RoundFindings {
  readonly kind: string;
  readonly ball: Findings;
  readonly cube: Findings;
}

/** Below this, a relative efficiency is worth changing the design for. */
const CLOSE = 90;

export function summarise(
  findings: Findings,
  goal: Criterion,
  round?: RoundFindings,
): Omit<Summary, 'cautions'> {
  const verdicts = byCriterion((criterion) =>
    round ? bothVerdicts(criterion, round) : verdictOn(criterion, findings),
  );
  return {
    headline: verdicts[goal],
    verdicts,
    meanings: byCriterion((criterion) => meaning(criterion, findings)),
    scales: scalesOf(goal, findings),
  };
}

function scalesOf(goal: Criterion, findings: Findings): Summary['scales'] {
  const { runs, isGrouped, source, standings, efficiency } = findings;
  const { relative, proved } = standings[goal];
  const rival = (isProved = false): string => `${best(source, isProved)} of ${count(runs, 'run')}`;
  const alike = isGrouped ? ' in groups of the same kind and sizes' : '';
  const ofRival = relative && efficiency && (100 * efficiency[goal]) / relative;
  const reach =
    ofRival && ofRival < AS_GOOD
      ? `, and for ${goal} even ${rival(proved)} reaches only ${percent(ofRival)} of it`
      : '';
  return {
    relative:
      relative === null
        ? null
        : `Against ${rival()}${alike}, 100% is as good, and 50% would need about twice the runs for the same precision.`,
    efficiency:
      efficiency &&
      `The bound is what an ideal design would score if runs could be split into fractions. No design can pass it${reach}.`,
  };
}

export function best(source: Source, proved = false): string {
  if (proved) return 'the best possible design';
  return source === 'catalog' ? 'the best known design' : 'the best design found';
}

function purposeOf(criterion: Criterion): string {
  return `${GOALS[criterion].purpose} (${criterion})`;
}

/** Against the best known design, or else the bound, which can only understate. */
function shareOf(criterion: Criterion, { standings, efficiency }: Findings): number | undefined {
  return standings[criterion].relative ?? efficiency?.[criterion];
}

function isGood(criterion: Criterion, findings: Findings): boolean {
  return Math.round(shareOf(criterion, findings) ?? 0) >= CLOSE;
}

/** What follows "it", as in "it is 95% as efficient as the best known design of 15 runs". */
function rating(criterion: Criterion, findings: Findings): string {
  const { runs, source, standings } = findings;
  const { verdict, proved } = standings[criterion];
  const share = shareOf(criterion, findings);
  const rival = `${best(source, proved)} of ${count(runs, 'run')}`;
  if (share === undefined) return 'has no known rival to be compared with';
  if (verdict === 'beats') return `beats ${best(source)} of ${count(runs, 'run')}`;
  if (verdict === 'equals') return `is as good as ${rival}`;
  if (verdict === 'trails') return `is ${roughPercent(share)} as efficient as ${rival}`;
  return share >= AS_GOOD
    ? 'meets the theoretical bound, which no design can pass'
    : `reaches ${roughPercent(share)} of the theoretical bound`;
}

/** Whether the design is good for one goal, in one sentence. */
function verdictOn(criterion: Criterion, findings: Findings): string {
  const { runs, standings, unranked } = findings;
  if (unranked !== null) return unranked;
  const [purpose, rated] = [purposeOf(criterion), rating(criterion, findings)];
  if (isGood(criterion, findings)) return `This design is good for ${purpose}: it ${rated}.`;
  if (standings[criterion].relative === null) {
    return shareOf(criterion, findings) === undefined
      ? `Only a search for other designs of ${count(runs, 'run')} can tell how good this one is for ${purpose}: the catalog has none of its kind.`
      : `For ${purpose}, this design ${rated}; real designs seldom reach that ideal, so only a search can tell whether ${count(runs, 'run')} can do better.`;
  }
  const madeFor = CRITERIA.filter((other) => (shareOf(other, findings) ?? 0) >= NEARLY_AS_GOOD);
  const though =
    madeFor.length > 0
      ? `, though there is next to nothing to gain at ${list(madeFor.map(purposeOf))}`
      : '';
  return `You can do better at ${purpose}: this design ${rated}${though}.`;
}

function bothVerdicts(criterion: Criterion, { kind, ball, cube }: RoundFindings): string {
  const purpose = purposeOf(criterion);
  if ([ball, cube].every((findings) => shareOf(criterion, findings) === undefined)) {
    return `This ${kind} design is made for a round region; only a search for other designs of ${count(ball.runs, 'run')} can tell how good it is for ${purpose}, there or over the whole cube.`;
  }
  const opening = isGood(criterion, ball)
    ? `This ${kind} design is good for ${purpose} in the round region that it is made for, where`
    : `This ${kind} design is made for a round region, where for ${purpose}`;
  return `${opening} it ${rating(criterion, ball)}; over the whole cube, corners included, it ${rating(criterion, cube)}.`;
}

/** In whole percents, but with a decimal where a design that trails would read as 100%. */
function roughPercent(share: number): string {
  if (share < 1) return 'under 1%';
  return share < 99.5 ? `${Math.round(share)}%` : percent(share);
}

function meaning(criterion: Criterion, findings: Findings): string | null {
  const { runs, source, standings, efficiency, spare } = findings;
  const { relative, verdict, proved, fewerRuns, spareOfSmaller, spareOfBest } =
    standings[criterion];
  const { verb, how } = MARGINS[criterion];
  const error = marginOf(criterion);
  const sentences: string[] = [];
  if (spareOfSmaller) {
    sentences.push(
      `${best(source)} of ${fewerRuns} runs ${verb}s ${how('as well')} as these ${grouped(runs)}, but ${givenUp(spareOfSmaller, spare)}.`,
    );
  }
  if (relative === null) {
    const bound = efficiency?.[criterion];
    if (bound !== undefined && bound >= AS_GOOD) {
      sentences.push('it meets the bound: no design of this size can do better.');
    } else if (bound !== undefined) {
      sentences.push(
        `another design of this size could cut ${error} by ${cutFrom(bound)} at most.`,
      );
    }
  } else if (verdict === 'beats') {
    sentences.push(
      `this design beats ${best(source)} of its size by ${figure(relative - 100, 2)}%.`,
    );
  } else if (verdict === 'equals') {
    sentences.push(`it is as good as ${best(source, proved)} of ${runs} runs.`);
  } else {
    const rival =
      fewerRuns === null ? `${best(source, proved)} of ${runs} runs` : `the best of ${runs} runs`;
    const but = spareOfBest?.pureError === 0 && spare.pureError > 0 ? ', but repeats no run' : '';
    sentences.push(`${rival} cuts ${error} by ${cutFrom(relative)}${but}.`);
  }
  return sentences.map(capitalise).join(' ') || null;
}

/** What a smaller design lacks. */
function givenUp(smaller: Spare, own: Spare): string {
  if (smaller.residual === 0)
    return 'it has no run to spare, so it gives no estimate of error and no test';
  const fewer = `it has ${count(smaller.residual, 'degree')} of freedom to estimate the error, not ${grouped(own.residual)}`;
  return smaller.pureError === 0 && own.pureError > 0
    ? `${fewer}, and no repeated run to test for lack of fit`
    : fewer;
}
