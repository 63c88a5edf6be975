import { fit } from '../../core/index.ts';
import type { Random } from '../../core/random.ts';
import type { Point, Points } from '../../core/region/points.ts';
import { faceCentred, grid, ownPlan } from './designs.ts';
import type { Figure } from './figure.ts';
import { truthOf } from './surfaces.ts';
import { observe, repeat, tableOf, type Trials } from './trials.ts';

export const TITLE = 'Confirmation runs get the right verdict';

interface Plan {
  readonly name: string;
  readonly points: Points;
  /** The heading of the groups, those of the runs, and those of the three that confirm. */
  readonly groups?: readonly [string, readonly number[], readonly number[]];
}

const BLENDS = grid(3, [0, 0.25, 0.5, 0.75, 1]).filter(([a, b, c]) => a + b + c === 1);
const SQUARE = grid(2, [-1, 0, 1]);
const PLOTS = [-1, 0, 1, 1, 0, -1, -1, 1];
const WITHIN = [-1, 0, 1];
const PLANS: readonly Plan[] = [
  { name: 'Our own plan', points: ownPlan(3, 16) },
  { name: 'Face-centred', points: faceCentred(3) },
  {
    name: 'Blocks',
    points: [...SQUARE, ...SQUARE],
    groups: ['Block', [1, 2].flatMap((block) => SQUARE.map(() => block)), [3, 3, 3]],
  },
  {
    name: 'Split plot',
    points: PLOTS.flatMap((x1) => WITHIN.map((x2) => [x1, x2])),
    groups: ['Whole plot', PLOTS.flatMap((_, plot) => WITHIN.map(() => plot + 1)), [9, 10, 11]],
  },
  { name: 'Mixture', points: BLENDS },
];

/** What is added to the three runs. */
const CASES = { true: [0, 0, 0], low: [-15, -15, -15], scattered: [-12, 0, 12] };

/** The verdict on three runs at the best settings, or null if there were no settings. */
async function verdictOn(
  { points, groups }: Plan,
  errors: readonly number[],
  random: Random,
): Promise<string | null> {
  const isMixture = points === BLENDS;
  const truth = truthOf('dense', points[0].length, isMixture ? 60 : 30, random);
  const at = (point: Point): number => truth.at(isMixture ? point.map((x) => 2 * x - 1) : point);
  const [heading, before, after] = groups ?? ['', [], []];
  const shifts = Array.from({ length: 12 }, () => (groups ? random.normal() : 0));
  const run = (settings: Points, own: readonly number[]): number[] =>
    observe(settings, at, random).map((y, i) => y + shifts[own[i] ?? 0]);
  const grouped = (own: readonly number[]): Record<string, readonly number[]> =>
    groups ? { [heading]: own } : {};

  const Y = run(points, before);
  const { best } = await fit(tableOf(points, { ...grouped(before), Y }), { maximise: 'Y' });
  if (!best) return null;
  const added = errors.map(() => best.rounded);
  const table = tableOf([...points, ...added], {
    ...grouped([...before, ...after]),
    Y: [...Y, ...run(added, after).map((y, i) => y + errors[i])],
    'New run': [...points.map(() => ''), ...added.map(() => 'yes')],
  });
  const [{ checks }] = (await fit(table, { maximise: 'Y' })).responses;
  return checks.find(({ subject }) => subject === 'confirmation')?.outcome ?? 'none';
}

export async function measure(trials: Trials): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const plan of PLANS) {
    const verdicts = async (errors: readonly number[]): Promise<string[]> =>
      (await repeat(trials, (random) => verdictOn(plan, errors, random))).filter(
        (verdict) => verdict !== null,
      );
    const fails = (verdict: string): boolean => verdict === 'failed';
    const right = await verdicts(CASES.true);
    figures.push(
      {
        name: `${plan.name}: true runs pass`,
        values: right.map((verdict) => verdict === 'passed'),
      },
      { name: '  true runs fail', values: right.map(fails), atMost: 0.1 },
      {
        name: '  runs 15 too low fail',
        values: (await verdicts(CASES.low)).map(fails),
        atLeast: 0.95,
      },
      {
        name: '  runs 12 off to both sides fail',
        values: (await verdicts(CASES.scattered)).map(fails),
        atLeast: 0.95,
      },
    );
  }
  return figures;
}
