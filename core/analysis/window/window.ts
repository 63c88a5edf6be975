// The largest box in which every setting has the chance. Boxes are tried at a few places, while
// they are annealed. The best is then searched throughout, and each place that fails joins the few.
import { balanceOf } from '../../problem/axes.ts';
import type { Factor } from '../../problem/factor.ts';
import type { Problem } from '../../problem/problem.ts';
import { isInside, toFree } from '../../problem/space.ts';
import { Random } from '../../random.ts';
import { combinations, type Points } from '../../region/points.ts';
import { evenPoint } from '../../region/sequence.ts';
import type { WindowRange } from '../answer.ts';
import { marginOf, type Limits } from '../predictor/chance.ts';
import { meanOf } from '../predictor/forecast.ts';
import { Boxes, SAME, type Box, type Place } from './boxes.ts';

/** Places that every box is tried at, and that the best is. */
const PLACES = { few: 64, corners: 4096, grid: 729, even: 300 };
const DESCENTS = { ofMargin: 8, ofMean: 3 };
/** Boxes proposed for each face. */
const PROPOSALS = { seed: 25, rival: 80, best: 200, mended: 25 };
/** In the logarithm of the volume: the loss that is risked at the start of an annealing. */
const HEAT = { seed: 0.5, rival: 0.5, best: 0.15, mended: 0.01 };
/** The seeds whose boxes are annealed again. */
const RIVALS = 4;
/** After so many failed searches the box may only shrink, so that they end. */
const MOST_MENDINGS = 12;
const SHRINKINGS = [0, 0.02, 0.06, 0.2, 0.5];
const FINEST_STRIDE = 1 / 512;

type Depth = (place: Place) => number;

/** Of places that are equally low, one stands for all. */
function lowest(places: readonly Place[], depth: Depth, count: number): Place[] {
  return [...new Map(places.map((place) => [depth(place), place]))]
    .sort(([a], [b]) => a - b)
    .slice(0, count)
    .map(([, place]) => place);
}

/** Along one factor at a time, by ever shorter strides. */
function descend(start: Place, depth: Depth): Place {
  let [place, least] = [start, depth(start)];
  for (let stride = 0.5; stride >= FINEST_STRIDE;) {
    const before = place;
    for (let i = 0; i < place.length; i++)
      for (const by of [-stride, stride]) {
        const next = place.with(i, Math.min(1, Math.max(0, place[i] + by)));
        const own = next[i] === place[i] ? least : depth(next);
        if (own < least) [place, least] = [next, own];
      }
    if (place === before) stride /= 2;
  }
  return place;
}

class WindowSearch {
  readonly #boxes: Boxes;
  readonly #problem: Problem;
  readonly #limits: Limits;
  readonly #isWholeCube: boolean;
  readonly #random = new Random(1);
  /** The one that failed last comes first. */
  readonly #places: Place[];
  /** So many of them have failed some box. */
  #telling = 0;

  constructor(boxes: Boxes, problem: Problem, limits: Limits) {
    this.#boxes = boxes;
    this.#problem = problem;
    this.#limits = limits;
    // A box's own levels keep it within the cube and its ends.
    this.#isWholeCube = problem.region.kind === 'cube' && balanceOf(problem.axes) < 0;
    this.#places = [problem.axes.map(() => 0.5), ...this.#grid([0, 1], PLACES.few)];
  }

  /** A mixture's corners have one component between its ends. */
  #grid(shares: readonly number[], most: number): Place[] {
    const lists = this.#problem.axes.map((axis) => {
      if (axis.kind !== 'categorical') return axis.kind === 'numeric' ? shares : [0, 0.5, 1];
      return Array.from({ length: axis.count }, (_, c) => (c + 0.5) / axis.count);
    });
    return combinations(lists, most);
  }

  #margin(box: Box, place: Place): number {
    const point = this.#boxes.pointAt(box, place);
    const isOpen = this.#isWholeCube || isInside(this.#problem, point, SAME);
    return isOpen ? marginOf(this.#limits, point) : -Infinity;
  }

  #passes(box: Box, count = this.#places.length): boolean {
    for (let n = 0; n < count; n++) {
      if (this.#margin(box, this.#places[n]) >= 0) continue;
      if (n >= this.#telling) this.#telling++;
      this.#places.unshift(...this.#places.splice(n, 1));
      return false;
    }
    return true;
  }

  /** The corners that lie farthest towards each constraint, and from the centre. */
  #outermost(box: Box): Place[] {
    const { region, axes } = this.#problem;
    const free = toFree(this.#problem, [...axes.keys()]);
    const middle = this.#boxes.pointAt(
      box,
      axes.map(() => 0.5),
    );
    const constraints = region.kind === 'cut' ? region.constraints : [];
    return [toFree(this.#problem, middle), ...constraints.map((one) => one.coefficients)].map(
      (direction) => axes.map((_, i) => Number(direction[free.indexOf(i)] > 0)),
    );
  }

  /**
   * The places that fail, at the foot of descents from the worst of many, and from each response's
   * highest and lowest: a small pocket that fails can lie deep inside a box.
   */
  #failures(box: Box): Place[] {
    const even = Array.from({ length: PLACES.even }, (_, n) => evenPoint(n, box.length));
    const grids = [...this.#grid([0, 1], PLACES.corners), ...this.#grid([0, 0.5, 1], PLACES.grid)];
    const places = [...this.#outermost(box), ...this.#places, ...grids, ...even];
    const margin = (place: Place): number => this.#margin(box, place);
    const { noisy, plain } = this.#limits;
    const extremes = [...noisy, ...plain].flatMap(({ forecast, ends }) => {
      const meanAt = meanOf(forecast);
      return [1, -1]
        .filter((_, side) => Number.isFinite(ends[side]))
        .flatMap((sign) => {
          const depth = (place: Place): number =>
            sign * meanAt(this.#boxes.pointAt(box, place)).mean;
          return lowest(places, depth, DESCENTS.ofMean).map((start) => descend(start, depth));
        });
    });
    const starts = [
      ...lowest(places, margin, DESCENTS.ofMargin),
      ...lowest(extremes, margin, Infinity),
    ];
    const failed = starts.map((start) => descend(start, margin)).filter((foot) => margin(foot) < 0);
    return [...new Map(failed.map((place) => [String(place), place])).values()];
  }

  /** Moves every end outward, by ever shorter strides, until none can go further. */
  #grown(start: Box, share: number): Box {
    const boxes = this.#boxes;
    const finest = 1 / Math.max(...boxes.levels.map(({ length }) => length));
    let box = start;
    for (let stride = share; ; stride /= 2) {
      for (let open = boxes.faces(); open.length > 0;)
        open = open.filter(([i, end]) => {
          const next = boxes.moved(box, i, end, Math.ceil(stride * boxes.levels[i].length));
          if (next && this.#passes(next)) box = next;
          return box === next;
        });
      if (stride <= finest) return box;
    }
  }

  /** Moves one end outward and a few others inward, at random. */
  annealed(start: Box, phase: keyof typeof PROPOSALS): Box {
    const [boxes, random] = [this.#boxes, this.#random];
    const faces = boxes.faces();
    const count = PROPOSALS[phase] * faces.length;
    let box = this.#grown(start, 1 / 32);
    let [size, best, largest] = [boxes.sizeOf(box), box, boxes.sizeOf(box)];
    for (let n = 0; n < count; n++) {
      const heat = HEAT[phase] * 0.02 ** (n / count);
      const reach = Math.sqrt(heat) * 2 ** (-5 * random.uniform());
      let next = box;
      for (let move = random.below(4); move >= 0; move--) {
        const [i, end] = random.pick(faces);
        const by = Math.ceil(reach * boxes.levels[i].length * random.uniform());
        next = boxes.moved(next, i, end, move === 0 || random.chance(0.25) ? by : -by) ?? next;
      }
      const own = boxes.sizeOf(next);
      if (next === box || !(own > size + heat * Math.log(random.uniform()))) continue;
      // Most boxes are only steps on the way, for which the places that failed last will do.
      if (!this.#passes(next, Math.min(this.#telling, faces.length))) continue;
      [box, size] = [next, own];
      if (size <= largest) continue;
      if (this.#passes(box)) [best, largest] = [box, size];
      else [box, size] = [best, largest];
    }
    return this.#grown(best, 1 / 128);
  }

  /** The largest that passes, with one end or all ends moved inward a little. Null if none does. */
  #shrunk(box: Box): Box | null {
    const boxes = this.#boxes;
    const faces = boxes.faces();
    const inward = (from: Box, [i, end]: (typeof faces)[0], share: number): Box => {
      const by = boxes.isCategorical[i] ? 1 : 1 + Math.floor(share * (box[i][1] - box[i][0]));
      return boxes.moved(from, i, end, -by) ?? from;
    };
    const ends = faces.filter(([i]) => !boxes.isCategorical[i]);
    const smaller = SHRINKINGS.flatMap((share) => [
      ...faces.map((face) => inward(box, face, share)),
      ends.reduce((from, face) => inward(from, face, share), box),
    ]);
    smaller.sort((a, b) => boxes.sizeOf(b) - boxes.sizeOf(a) || 0);
    return smaller.find((own) => this.#passes(own)) ?? null;
  }

  /** A box near this one that fails nowhere. `seed` is one such. */
  verified(start: Box, seed: Box): Box {
    let box = start;
    for (let mendings = 0; box !== seed; mendings++) {
      const failures = this.#failures(box);
      if (failures.length === 0) break;
      this.#places.unshift(...failures);
      this.#telling += failures.length;
      box = this.#shrunk(box) ?? seed;
      if (mendings < MOST_MENDINGS) box = this.annealed(box, 'mended');
    }
    return box;
  }
}

/** `seeds` are coded points on the steps that meet the limits: at least one. */
export function windowOf(
  factors: readonly Factor[],
  problem: Problem,
  limits: Limits,
  seeds: Points,
): WindowRange[] {
  const boxes = new Boxes(factors, problem, seeds);
  const search = new WindowSearch(boxes, problem, limits);
  type Found = { readonly seed: Box; readonly box: Box };
  const annealed = (found: readonly Found[], phase: keyof typeof PROPOSALS): Found[] =>
    found
      .map(({ seed, box }) => ({ seed, box: search.annealed(box, phase) }))
      .sort((a, b) => boxes.sizeOf(b.box) - boxes.sizeOf(a.box));
  // To verify a box is dear, and seldom enlarges it.
  const larger = (leader: Found, { seed, box }: Found): Found => {
    const beats = (own: Box): boolean => boxes.sizeOf(own) > boxes.sizeOf(leader.box);
    const verified = beats(box) ? search.verified(box, seed) : box;
    return beats(verified) ? { seed, box: verified } : leader;
  };
  const starts = seeds.map((point) => boxes.at(point)).map((seed) => ({ seed, box: seed }));
  const rivals = annealed(annealed(starts, 'seed').slice(0, RIVALS), 'rival');
  const leader = rivals.reduce(larger, starts[0]);
  return boxes.rangesOf(annealed([leader], 'best').reduce(larger, leader).box);
}
