// Seeded designs of every usual kind, in coded units.
import type { Random } from '../../core/random.ts';
import { fullFactorial, type Points } from '../../core/region/points.ts';
import { conferenceMatrix, hadamardMatrix } from '../../core/search/constructions/matrices.ts';
import catalog from '../../data/catalog.json' with { type: 'json' };

const times = <T>(length: number, item: (i: number) => T): T[] =>
  Array.from({ length }, (_, i) => item(i));
const grid = (factors: number, levels: number[]): Points =>
  fullFactorial(times(factors, () => levels));
const centres = (factors: number, runs: number): Points =>
  times(runs, () => times(factors, () => 0));

function composite(random: Random, alpha: (factors: number) => number): Points {
  const k = 2 + random.below(3);
  const axial = times(2 * k, (run) =>
    times(k, (i) => (i === run >> 1 ? (run % 2 ? 1 : -1) * alpha(k) : 0)),
  );
  return [...grid(k, [-1, 1]), ...axial, ...centres(k, 1 + random.below(6))];
}

function boxBehnken(random: Random): Points {
  const k = 3 + random.below(2);
  const edges = grid(k, [-1, 0, 1]).filter((point) => point.filter(Boolean).length === 2);
  return [...edges, ...centres(k, 1 + random.below(5))];
}

function optimal(random: Random): Points {
  const isUsual = ({ factors, runs }: { factors: number; runs: number }): boolean =>
    factors > 1 && factors < 6 && runs <= 30;
  return random.pick(catalog.designs.filter(isUsual)).points;
}

function twoLevel(random: Random): Points {
  const runs = random.pick([8, 12, 16]);
  const k = 3 + random.below(Math.min(runs - 3, 7));
  const rows = (hadamardMatrix(runs) ?? []).map((row) =>
    row.slice(1, k + 1).map((x) => x * row[0]),
  );
  return [...rows, ...centres(k, random.pick([0, 0, 3]))];
}

/** Taguchi's L9 and L25, with levels that are seldom evenly spaced. */
function orthogonalArray(random: Random): Points {
  const s = random.pick([3, 3, 5]);
  const levels = times(3 + random.below(2), () =>
    times(s, (level) => 2 * (level / (s - 1)) ** random.pick([1, 1, 1.3]) - 1),
  );
  return times(s * s, (run) =>
    levels.map(
      (own, i) => own[i === 0 ? Math.floor(run / s) : (run + (i - 1) * Math.floor(run / s)) % s],
    ),
  );
}

/** A lattice or the centroids of a simplex, perhaps with its check blends, in shares from -1 to 1. */
function mixture(random: Random): Points {
  const k = 3 + random.below(2);
  const sum = (parts: readonly number[]): number => parts.reduce((a, b) => a + b);
  const degree = 2 + random.below(2);
  const blends = random.chance(0.5)
    ? grid(k, [0, 1, 2, 3]).filter((parts) => sum(parts) === degree)
    : grid(k, [0, 1]).filter((parts) => sum(parts) > 0);
  const checks = times(k * random.below(2), (run) => times(k, (i) => (i === run ? k + 1 : 1)));
  return [...blends, ...checks].map((parts) => parts.map((part) => (2 * part) / sum(parts) - 1));
}

export const DESIGNS: Readonly<Record<string, (random: Random) => Points>> = {
  'rotatable composite': (random) => composite(random, (k) => 2 ** (k / 4)),
  'face-centred composite': (random) => composite(random, () => 1),
  'Box-Behnken': boxBehnken,
  Doehlert: (random) => [
    ...times(6, (i) => [Math.cos, Math.sin].map((f) => f((i * Math.PI) / 3))),
    ...centres(2, 1 + random.below(3)),
  ],
  'full factorial': (random) => {
    const levels = (): number[] =>
      random.pick([
        [-1, 1],
        [-1, 1],
        [-1, 0, 1],
        [-1, -0.6, 0, 1],
      ]);
    const runs = fullFactorial(times(2 + random.below(2), levels));
    return runs.length < 8 ? [...runs, ...runs] : runs;
  },
  'two-level screening': twoLevel,
  'definitive screening': (random) => {
    const rows = conferenceMatrix(random.pick([6, 8])) ?? [];
    return [...rows, ...rows.map((row) => row.map((x) => -x)), ...centres(rows.length, 1)];
  },
  'orthogonal array': orthogonalArray,
  optimal,
  mixture,
  'mixture and process': (random) => {
    const levels = random.pick([
      [-1, 1],
      [-1, 0, 1],
    ]);
    const crossed = mixture(random).flatMap((blend) => levels.map((level) => [...blend, level]));
    return random.shuffle(crossed).slice(random.below(crossed.length >> 1));
  },
  'optimal, constrained': (random) =>
    optimal(random).map(([a, b, ...rest]) => {
      const excess = Math.max(a + b - 0.6, 0);
      return [a - (a > b ? 0 : excess), b - (a > b ? excess : 0), ...rest];
    }),
  'with runs lost': (random) => {
    const runs = random.chance(0.5) ? boxBehnken(random) : composite(random, Math.sqrt);
    return random.shuffle([...runs]).slice(1 + random.below(2));
  },
  'as weighed': (random) =>
    boxBehnken(random).map((point) => point.map((x) => x + 0.015 * random.normal())),
  'Latin hypercube': (random) => {
    const runs = 10 + random.below(25);
    const columns = times(2 + random.below(4), () => random.shuffle(times(runs, (run) => run)));
    return times(runs, (run) =>
      columns.map((own) => (2 * (own[run] + random.uniform())) / runs - 1),
    );
  },
  'randomly placed': (random) => {
    const k = 2 + random.below(3);
    return times(15 + random.below(20), () => times(k, () => 2 * random.uniform() - 1));
  },
  'one factor': (random) => {
    const [levels, replicates] = [3 + random.below(4), 1 + random.below(3)];
    return times(levels * replicates + (replicates === 1 ? levels : 0), (run) => [
      (2 * (run % levels)) / (levels - 1) - 1,
    ]);
  },
};
