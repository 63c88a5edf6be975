import { fit } from '../../core/index.ts';
import type { Points } from '../../core/region/points.ts';
import { boxBehnken, faceCentred, ownPlan } from './designs.ts';
import type { Figure } from './figure.ts';
import { KINDS, truthOf } from './surfaces.ts';
import { observe, repeat, tableOf, type Trials } from './trials.ts';

export const TITLE = 'What to expect at the best settings';

interface Case {
  readonly name: string;
  readonly points: Points;
  readonly range: number;
  readonly simplify?: boolean;
  readonly coverage: number;
  /** A fifth more than the interval of least squares was. */
  readonly width?: number;
}

const OWN = { name: '4 factors in 20 runs', points: ownPlan(4, 20) };
const CASES: readonly Case[] = [
  { ...OWN, range: 10, coverage: 0.93, width: 7.9 },
  { ...OWN, range: 4, coverage: 0.85, width: 6.6 },
  { ...OWN, range: 10, simplify: true, coverage: 0.91 },
  { name: 'Box-Behnken, 3 factors', points: boxBehnken(3), range: 10, coverage: 0.93 },
  { name: 'Face-centred, 4 factors', points: faceCentred(4), range: 4, coverage: 0.85 },
];

async function measureCase(trials: Trials, own: Case): Promise<Figure[]> {
  const { points, range, simplify, coverage, width } = own;
  const outcomes = await repeat(trials, async (random, i) => {
    const truth = truthOf(KINDS[i % KINDS.length], points[0].length, range, random);
    const table = tableOf(points, { Y: observe(points, truth.at, random) });
    const { best } = await fit(table, { maximise: 'Y', region: 'cube', simplify });
    if (!best) return null;
    const [{ expected, interval }] = best.responses;
    const [low, high] = interval ?? [NaN, NaN];
    const mean = truth.at(best.settings);
    const runs = Array.from({ length: 100 }, () => mean + random.normal());
    return {
      covered: runs.filter((y) => y >= low && y <= high).length / runs.length,
      width: high - low,
      optimism: expected - mean,
      regret: (truth.highest - mean) / range,
    };
  });
  const answered = outcomes.filter((outcome) => outcome !== null);
  const name = `${own.name}, range ${range}${simplify ? ', simplified' : ''}`;
  const each = (key: keyof (typeof answered)[0]): number[] => answered.map((one) => one[key]);
  return [
    { name: `${name}: the interval covers`, values: each('covered'), atLeast: coverage },
    { name: '  its width', values: each('width'), unit: 'σ', atMost: width },
    { name: '  optimism', values: each('optimism'), unit: 'σ' },
    { name: '  regret, of the range', values: each('regret') },
    { name: '  answered', values: outcomes.map(Boolean) },
  ];
}

export async function measure(trials: Trials): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const one of CASES) figures.push(...(await measureCase(trials, one)));
  return figures;
}
