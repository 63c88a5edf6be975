// Seeded tables whose factors are known: a design in someone's units, beside what they measured.
import { Random } from '../../core/random.ts';
import type { Points } from '../../core/region/points.ts';
import { DESIGNS } from './designs.ts';

export interface Sample {
  readonly kind: string;
  readonly input: string | Uint8Array;
  /** The names of the factors; of each list, if they stand in the table twice. */
  readonly factors: readonly (readonly string[])[];
}

interface Written {
  readonly name: string;
  readonly cells: readonly (string | number)[];
}

/** Centre, half-range and decimals. */
const SCALES = [
  [175, 25, 1],
  [60, 20, 0],
  [7, 2, 2],
  [0.3, 0.1, 3],
  [1200, 400, 0],
  [2, 1, 2],
  [20, 10, 1],
  [5, 5, 1],
  [45, 15, 0],
  [1.5, 0.5, 2],
  [12.5, 7.5, 2],
  [4, 1, 2],
];
const MIXTURE_SCALES = [
  [0.5, 0.5, 2],
  [0.5, 0.5, 3],
  [50, 50, 1],
  [30, 20, 1],
  [125, 125, 0],
];
const TELLING_FACTORS = [
  'Temp',
  'Time',
  'pH',
  'Speed',
  'Dose',
  'Pressure',
  'Feed',
  'Power',
  'Depth',
];
const PLAIN_FACTORS = [
  'Salt',
  'Gap',
  'Resin',
  'Sugar',
  'Nozzle',
  'Starch',
  'Binder',
  'Pitch',
  'Wire',
];
const TELLING_RESPONSES = ['Yield', 'Strength', 'Purity'];
const PLAIN_RESPONSES = ['Gloss', 'Haze', 'Warp'];

/** Each takes a result in standard units. */
const RESPONSES: readonly ((z: number) => string | number)[] = [
  (z) => (60 + 9 * z).toFixed(1),
  (z) => (60 + 9 * z).toFixed(1),
  (z) => (2 * Math.exp(0.6 * z)).toFixed(2),
  (z) => (0.4 * z).toFixed(2),
  (z) => Math.round(60 + 9 * z),
  (z) => Math.round(4 * Math.exp(0.6 * z)),
  (z) => Math.min(20, Math.round(16 + 4 * z)),
  (z) => Math.max(1, Math.min(5, Math.round(3 + 1.2 * z))),
  (z) => 5 * Math.round(8 + 1.5 * z),
  (z) => Number(z > 0),
];

function factorsOf(points: Points, kind: string, random: Random): Written[] {
  const isMixture = kind.startsWith('mixture');
  const process = kind === 'mixture and process' ? points[0].length - 1 : -1;
  const coded = !isMixture && random.chance(0.25);
  const symbols = [points[0].map((_, i) => `x${i + 1}`), [...'ABCDEFGHJ']];
  const names = random.chance(coded ? 0.6 : 0.15)
    ? random.pick(symbols)
    : random.shuffle([...PLAIN_FACTORS, ...(random.chance(0.5) ? TELLING_FACTORS : [])]);
  const shared = isMixture
    ? random.pick(MIXTURE_SCALES)
    : random.chance(0.15)
      ? random.pick(SCALES)
      : undefined;
  return points[0].map((_, i) => {
    const scale = (i === process ? undefined : shared) ?? random.pick(SCALES);
    const [centre, half, decimals] = coded ? [0, 1, 3] : scale;
    return {
      name: names[i],
      cells: points.map((point) => Number((centre + half * point[i]).toFixed(decimals))),
    };
  });
}

/** A noisy quadratic surface, in standard units. */
function resultsOf(points: Points, random: Random): number[] {
  const effects = points[0].map(() => [
    random.normal(),
    0.5 * random.normal(),
    0.4 * random.normal(),
  ]);
  const noise = random.pick([0.2, 0.5, 1.5]);
  const results = points.map((x) =>
    effects.reduce(
      (sum, [a, b, c], i) => sum + x[i] * (a + b * x[i] + c * x[(i + 1) % x.length]),
      noise * random.normal(),
    ),
  );
  const mean = results.reduce((a, b) => a + b) / results.length;
  const spread = Math.hypot(...results.map((y) => y - mean)) / Math.sqrt(results.length);
  return results.map((y) => (y - mean) / spread);
}

function responsesOf(points: Points, random: Random): Written[] {
  if (random.chance(0.12)) return [{ name: 'Response', cells: points.map(() => '') }];
  const failed = random.chance(0.12) ? random.below(points.length) : -1;
  const made = random.chance(0.06) ? Math.ceil(0.65 * points.length) : points.length;
  return Array.from({ length: random.pick([0, 1, 1, 1, 2, 2, 3]) }, (_, i) => {
    const respond = random.pick(RESPONSES);
    return {
      name: (random.chance(0.3) ? TELLING_RESPONSES : PLAIN_RESPONSES)[i],
      cells: resultsOf(points, random).map((z, run) =>
        run === failed || run >= made ? '' : respond(z),
      ),
    };
  });
}

/** Blocks or categories, which are no numeric factors though they may be numbered. */
function labelsOf(runs: number, random: Random): Written[] {
  const levels = 2 + random.below(2);
  const even = Array.from({ length: runs }, (_, run) => Math.floor((levels * run) / runs));
  const blocks = { name: random.pick(['Block', 'Day', 'Batch']), cells: even.map((i) => i + 1) };
  const [name, ...labels] = random.pick([
    ['Solvent', 'water', 'ethanol', 'acetone'],
    ['Grade', 'A', 'B', 'C'],
    ['Supplier', '1', '2', '3'],
  ]);
  const categories = { name, cells: random.shuffle([...even]).map((i) => labels[i]) };
  return [blocks, categories].filter(() => random.chance(0.12));
}

export function seededTable(seed: number): Sample {
  const random = new Random(seed);
  const kinds = Object.keys(DESIGNS);
  const kind = kinds[seed % kinds.length];
  const standard = DESIGNS[kind](random);
  const points = random.chance(0.5) ? random.shuffle([...standard]) : standard;
  const [factors, responses] = [factorsOf(points, kind, random), responsesOf(points, random)];
  const place = random.chance(0.15) ? random.below(factors.length) : factors.length;
  const columns = [
    ...(random.chance(0.5) ? [{ name: 'Run', cells: points.map((_, run) => run + 1) }] : []),
    ...labelsOf(points.length, random),
    ...factors.toSpliced(place, 0, ...responses),
  ];
  const rows = [
    columns.map(({ name }) => name),
    ...points.map((_, run) => columns.map(({ cells }) => cells[run])),
  ];
  return {
    kind,
    input: rows.map((cells) => cells.join()).join('\n'),
    factors: [factors.map(({ name }) => name)],
  };
}
