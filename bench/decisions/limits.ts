import { fit } from '../../core/index.ts';
import { fitStudy, readResults } from '../../core/library/fit-study.ts';
import { openStudy, tablesIn } from '../../core/library/open.ts';
import { chancesOver, predictAt, profilesThrough } from '../../core/library/present/predictor.ts';
import { defaultFactorNames } from '../../core/problem/terms.ts';
import type { Random } from '../../core/random.ts';
import { fullFactorial, type Point, type Points } from '../../core/region/points.ts';
import { evenPoint } from '../../core/region/sequence.ts';
import { normalBelow, normalCritical } from '../../core/report/distributions.ts';
import type { Edits } from '../../core/study/edits.ts';
import { boxBehnken, faceCentred, grid, ownPlan } from './designs.ts';
import type { Figure } from './figure.ts';
import { KINDS, truthOf } from './surfaces.ts';
import { repeat, tableOf, type Trials } from './trials.ts';

export const TITLE = 'Settings that meet the limits, and the window';

interface Case {
  readonly name: string;
  readonly points: Points;
  /** Of every response, in units of its noise. */
  readonly range: number;
  /** Between the noise of the two responses that have limits. */
  readonly correlation: number;
  readonly step?: number;
}

const FIVE = { name: '5 factors in 30 runs', points: ownPlan(5, 30), range: 30, correlation: 0.5 };
const CASES: readonly Case[] = [
  { name: 'Box-Behnken, 3 factors', points: boxBehnken(3), range: 20, correlation: 0 },
  { name: 'Face-centred, 4 factors', points: faceCentred(4), range: 20, correlation: 0.8 },
  FIVE,
  { ...FIVE, name: `${FIVE.name}, in steps`, step: 0.1 },
];
/** A trial costs far more here than in other decisions. */
const SHARE_OF_TRIALS = 0.2;
const SAMPLED = 3000;
/** Equally likely values of the noise that the two responses share. */
const SHARED = Array.from({ length: 20 }, (_, n) => normalCritical((n + 0.5) / 20)).flatMap((z) => [
  -z,
  z,
]);

interface Experiment {
  readonly table: string;
  readonly options: Edits;
  readonly yieldAt: (point: Point) => number;
  readonly chanceAt: (point: Point) => number;
  /** The highest yield that truly passes 95% of the time. */
  readonly highest: number;
}

/** Yield is maximised, Assay has two limits and Haze one. About some setting they leave 4 to 6 σ of room. */
function experimentOf(own: Case, random: Random, trial: number): Experiment {
  const { points, range, correlation, step } = own;
  const factors = points[0].length;
  const [gain, assay, haze] = [0, 1, 2].map(
    (n) => truthOf(KINDS[(trial + n) % KINDS.length], factors, range, random).at,
  );
  const about = points[0].map(() => 2 * random.uniform() - 1);
  const [room, headroom] = [0, 1].map(() => 4 + 2 * random.uniform());
  const [low, high, most] = [assay(about) - room, assay(about) + room, haze(about) + headroom];
  const [common, apart] = [Math.sqrt(correlation), Math.sqrt(1 - correlation)];
  const chanceAt = (point: Point): number => {
    const [a, h] = [assay(point), haze(point)];
    const given = (z: number): number => {
      const below = (gap: number): number => normalBelow((gap - common * z) / apart);
      return (below(high - a) - below(low - a)) * below(most - h);
    };
    return SHARED.reduce((sum, z) => sum + given(z), 0) / SHARED.length;
  };
  const shared = points.map(() => common * random.normal());
  const observed = (at: typeof assay): number[] =>
    points.map((point, run) => at(point) + shared[run] + apart * random.normal());
  const sample = Array.from({ length: SAMPLED }, (_, n) =>
    // Stretched past the faces, where the best mostly lies.
    evenPoint(n, factors).map((u) => Math.max(-1, Math.min(1, 3 * u - 1.5))),
  );
  const best = sample
    .map((point) => ({ point, value: gain(point) }))
    .sort((a, b) => b.value - a.value)
    .find(({ point }) => chanceAt(point) >= 0.95);
  let top = best?.point ?? about;
  for (let n = 0; n < SAMPLED; n++) {
    const reach = 0.3 * 0.03 ** (n / SAMPLED);
    const near = top.map((x) => Math.max(-1, Math.min(1, x + reach * random.normal())));
    if (gain(near) > gain(top) && chanceAt(near) >= 0.95) top = near;
  }
  const Yield = points.map((point) => gain(point) + random.normal());
  return {
    table: tableOf(points, { Yield, Assay: observed(assay), Haze: observed(haze) }),
    options: {
      columns: defaultFactorNames(factors),
      region: 'cube',
      maximise: 'Yield',
      specs: { Assay: { low, high }, Haze: { high: most } },
      steps: step ? { '': step } : undefined,
    },
    yieldAt: gain,
    chanceAt,
    highest: gain(top),
  };
}

/** In milliseconds of this process's own time, which other work on the machine does not lengthen. */
async function timed<T>(work: () => T | Promise<T>): Promise<[T, number]> {
  const before = process.cpuUsage();
  const result = await work();
  const { user, system } = process.cpuUsage(before);
  return [result, (user + system) / 1000];
}

async function measureCase(trials: Trials, own: Case): Promise<Figure[]> {
  const outcomes = await repeat(trials, async (random, trial) => {
    const { table, options, yieldAt, chanceAt, highest } = experimentOf(own, random, trial);
    const [{ best, window }, time] = await timed(() => fit(table, options));
    if (!best || !window) return { time };
    const corners = fullFactorial(
      window.map((range) => ('low' in range ? [range.low, range.high] : [])),
    );
    return {
      time,
      passes: chanceAt(best.rounded),
      corners: corners.reduce((sum, corner) => sum + chanceAt(corner), 0) / corners.length,
      regret: (highest - yieldAt(best.rounded)) / own.range,
    };
  });
  const each = (key: keyof (typeof outcomes)[0]): number[] =>
    outcomes.flatMap((one) => one[key] ?? []);
  return [
    { name: `${own.name}: settings that claim 95% pass`, values: each('passes'), atLeast: 0.92 },
    { name: '  the window’s corners pass', values: each('corners'), atLeast: 0.93 },
    { name: '  regret, of the range', values: each('regret'), atMost: 0.05 },
    {
      name: '  regret where the true Yield is a quadratic',
      values: outcomes.flatMap((one, trial) =>
        KINDS[trial % KINDS.length] === 'bell' ? [] : (one.regret ?? []),
      ),
    },
    { name: '  95% is reached', values: outcomes.map((one) => 'passes' in one) },
    { name: '  time to answer', values: each('time'), unit: 'ms', atMost: 1000 },
    { name: '  answered within a second', values: each('time').map((time) => time <= 1000) },
  ];
}

/** All that a page draws afresh: the predictions, every profile, and a map of 41 by 41 points. */
async function measureDragging(trials: Trials): Promise<Figure> {
  const levels = Array.from({ length: 41 }, (_, n) => n / 20 - 1);
  const values = await repeat(trials, async (random, trial) => {
    const { table, options } = experimentOf(FIVE, random, trial);
    const { predictor } = fitStudy(openStudy(readResults(await tablesIn(table), options)));
    const posted = structuredClone(predictor);
    const settings = FIVE.points[0].map(() => 2 * random.uniform() - 1);
    const [, time] = await timed(() => {
      const map = grid(2, levels).map((pair) => [...pair, ...settings.slice(2)]);
      return [
        predictAt(posted, settings),
        profilesThrough(posted, settings),
        chancesOver(posted, map),
      ];
    });
    return time;
  });
  return { name: 'A dragged setting, with a new predictor', values, unit: 'ms', atMost: 50 };
}

export async function measure({ count, offset }: Trials): Promise<Figure[]> {
  const share = (of: number): Trials => ({ count: Math.max(2, Math.round(count * of)), offset });
  const figures: Figure[] = [];
  for (const one of CASES) figures.push(...(await measureCase(share(SHARE_OF_TRIALS), one)));
  return [...figures, await measureDragging(share(SHARE_OF_TRIALS / 10))];
}
