// Recognises the designs of the textbooks, in any order of runs and factors.
import { groupBy } from '../lists.ts';
import type { Axis } from '../problem/axes.ts';
import { dot } from '../region/half-spaces.ts';
import type { Point, Points } from '../region/points.ts';
import { resolutionOf } from '../search/constructions/fractions.ts';
import { count } from '../words.ts';

export interface ClassicalName {
  /** With its article: `a face-centred composite design with 1 centre run`. */
  readonly name: string;
  /** Of a regular fraction: the length of its shortest word. */
  readonly resolution: number | null;
}

/** In coded units: settings written to three figures agree this closely. */
const ROUNDING = 2e-3;
/** No textbook prints a longer design. */
const MOST_RUNS = 1024;
const NUMERALS = ['', 'I', 'II', 'III', 'IV', 'V', 'VI', 'VII', 'VIII', 'IX', 'X', 'XI'];

const isNear = (a: number, b: number): boolean => Math.abs(a - b) < ROUNDING;
const moved = (point: Point): number => point.filter((x) => !isNear(x, 0)).length;
const plainly = (name: string): ClassicalName => ({ name, resolution: null });

export function romanNumeral(resolution: number): string {
  return NUMERALS[resolution] ?? String(resolution);
}

/** The different runs, if each is made equally often. */
function evenlyRepeated(points: Points): Points | null {
  const copies = [...groupBy(points, String).values()];
  return copies.every(({ length }) => length === copies[0].length)
    ? copies.map(([one]) => one)
    : null;
}

/** The runs as -1, 0 and 1, if each factor has only 0 and one distance from it. */
function asSigns(points: Points): Points | null {
  const reach = points[0].map((_, i) => Math.max(...points.map((point) => Math.abs(point[i]))));
  const signs = points.map((point) => point.map((x) => (isNear(x, 0) ? 0 : Math.sign(x))));
  const fits = points.every((point, run) =>
    point.every((x, i) => isNear(x, signs[run][i] * reach[i])),
  );
  return fits && reach.every((own) => !isNear(own, 0)) ? signs : null;
}

function areOrthogonal(signs: Points): boolean {
  const columns = [signs.map(() => 1), ...signs[0].map((_, i) => signs.map((run) => run[i]))];
  return columns.every((a, i) => columns.slice(0, i).every((b) => dot(a, b) === 0));
}

function timesOver(points: Points, distinct: Points): string {
  const copies = points.length / distinct.length;
  return copies === 1 ? '' : copies === 2 ? ', run twice' : `, run ${copies} times`;
}

/** Each factor's column as bits of the basic factors, if the runs are closed under multiplication. */
function regularColumns(distinct: Points): number[] | null {
  const [first] = distinct;
  const basis: number[] = [];
  for (const run of distinct) {
    const changed = run.reduce((bits, x, i) => (x === first[i] ? bits : bits | (1 << i)), 0);
    const rest = basis.reduce((bits, other) => Math.min(bits, bits ^ other), changed);
    if (rest !== 0) basis.push(rest);
  }
  if (2 ** basis.length !== distinct.length) return null;
  return first.map((_, i) => basis.reduce((bits, own, b) => bits | (((own >> i) & 1) << b), 0));
}

function twoLevel(signs: Points): ClassicalName | null {
  const [runs, k] = [signs.length, signs[0].length];
  if (signs.some((run) => moved(run) < k) || !areOrthogonal(signs)) return null;
  const distinct = evenlyRepeated(signs);
  const columns = distinct && regularColumns(distinct);
  if (!distinct || !columns) {
    const isPowerOfTwo = (runs & (runs - 1)) === 0;
    // Up to symmetry there is one Hadamard matrix of order 12; of higher orders there are more.
    if (runs === 12) return plainly('a Plackett-Burman design');
    return plainly(
      isPowerOfTwo
        ? 'a non-regular orthogonal array'
        : 'an orthogonal design of Plackett-Burman type',
    );
  }
  const resolution = resolutionOf(columns, distinct.length);
  const again = timesOver(signs, distinct);
  if (resolution === Infinity) return plainly(`a two-level full factorial${again}`);
  const size = `2^(${k}-${k - Math.log2(distinct.length)})`;
  const name = `a ${size} fractional factorial of resolution ${romanNumeral(resolution)}${again}`;
  return { name, resolution };
}

function composite(points: Points): ClassicalName | null {
  const k = points[0].length;
  const axial = points.filter((point) => moved(point) === 1);
  const corners = points.filter((point) => moved(point) === k);
  if (k < 2 || axial.length === 0 || corners.length === 0) return null;
  if (axial.length + corners.length < points.length) return null;
  const [star, cube] = [asSigns(axial), asSigns(corners)];
  if (!star || !cube || evenlyRepeated(star)?.length !== 2 * k || !twoLevel(cube)) return null;
  const isFaceCentred = axial.every((point) =>
    point.every((x, i) => isNear(x, 0) || isNear(Math.abs(x), Math.abs(corners[0][i]))),
  );
  return plainly(`a ${isFaceCentred ? 'face-centred' : 'central'} composite design`);
}

/** Two-level factorials in a few factors at a time, in which each two factors meet. */
function boxBehnken(signs: Points): ClassicalName | null {
  const [k, width] = [signs[0].length, moved(signs[0])];
  const distinct = evenlyRepeated(signs);
  if (!distinct || width < 2 || width >= k || width > Math.max(2, k / 2)) return null;
  if (signs.some((run) => moved(run) !== width)) return null;
  const sets = new Set(signs.map((run) => run.map(Math.abs).join()));
  const factors = [...signs[0].keys()];
  const allMeet = factors.every((i) => factors.every((j) => signs.some((run) => run[i] * run[j])));
  return allMeet && distinct.length === sets.size * 2 ** width
    ? plainly('a Box-Behnken design')
    : null;
}

/** Mirror-image pairs of runs, with each factor in the middle in a pair of its own. */
function isDefinitive(signs: Points): boolean {
  const k = signs[0].length;
  const runs = new Set(signs.map(String));
  return (
    k >= 3 &&
    runs.size === signs.length &&
    signs.every((run) => moved(run) >= k - 1 && runs.has(String(run.map((x) => -x)))) &&
    signs[0].every((_, i) => signs.filter((run) => run[i] === 0).length === 2) &&
    areOrthogonal(signs)
  );
}

function ofMixture(blends: Points): ClassicalName | null {
  const q = blends[0].length;
  const different = (parts: (blend: Point) => number): number => {
    const scaled = blends.map((blend) => blend.map((x) => x * parts(blend)));
    const isWhole = scaled.flat().every((x) => Math.abs(x - Math.round(x)) < 10 * ROUNDING);
    return isWhole ? new Set(scaled.map((blend) => String(blend.map(Math.round)))).size : 0;
  };
  if (
    q > 2 &&
    different(moved) === 2 ** q - 1 &&
    blends.every((blend) => isNear(Math.max(...blend), 1 / moved(blend)))
  ) {
    return plainly('a simplex-centroid design');
  }
  for (let degree = 1, size = q; size <= blends.length; size *= (q + degree) / ++degree) {
    if (different(() => degree) === Math.round(size))
      return plainly(`a {${q}, ${degree}} simplex-lattice design`);
  }
  return null;
}

/** What the textbooks call a coded design, or null if they have no name for it. */
export function nameOf(coded: Points, axes: readonly Axis[]): ClassicalName | null {
  if (coded.length === 0 || coded.length > MOST_RUNS) return null;
  const spans = axes.flatMap((axis) => (axis.kind === 'component' ? [axis.span] : []));
  if (spans.length > 0) {
    if (spans.length < axes.length) return null;
    return ofMixture(coded.map((point) => point.map((x, i) => (spans[i] * (x + 1)) / 2)));
  }
  if (axes.some((axis) => axis.kind === 'categorical' && axis.count > 2))
    return fullFactorial(coded);
  const points = coded.map((point) =>
    point.map((x, i) => (axes[i].kind === 'categorical' ? 2 * x - 1 : x)),
  );
  const outer = points.filter((point) => moved(point) > 0);
  const centreRuns = points.length - outer.length;
  if (outer.length === 0) return null;
  const signs = asSigns(outer);
  if (signs && centreRuns > 0 && isDefinitive(signs))
    return plainly('a definitive screening design');
  const full = centreRuns > 0 && signs && fullFactorial(asSigns(points) ?? points);
  const found = (signs && (twoLevel(signs) ?? boxBehnken(signs))) ?? composite(outer);
  if (full || !found) return full || fullFactorial(points);
  const centre = `${found.name.includes(',') ? ',' : ''} with ${count(centreRuns, 'centre run')}`;
  return { ...found, name: found.name + (centreRuns > 0 ? centre : '') };
}

/** Every combination of the levels, equally often. */
function fullFactorial(points: Points): ClassicalName | null {
  const distinct = evenlyRepeated(points);
  const levels = points[0].map((_, i) => new Set(points.map((point) => point[i])).size);
  if (levels.length < 2 || levels.includes(1)) return null;
  if (distinct?.length !== levels.reduce((product, own) => product * own)) return null;
  return plainly(`a full factorial of ${levels.join(' × ')} levels${timesOver(points, distinct)}`);
}
