import type { Symmetry } from './group.ts';

/** The images of one point of {-1, 0, 1}^k under a group, and how they can move and stay an orbit. */
export interface Orbit {
  readonly size: number;
  /** The first point's place in the full factorial, the last factor changing fastest. */
  readonly first: number;
  readonly coordinates: Float64Array;
  /** For each coordinate, which of the first point's it follows, and with what sign (0: held). */
  readonly follows: readonly number[];
  readonly sign: readonly number[];
}

export function orbitsOf(group: readonly Symmetry[]): Orbit[] {
  const k = group[0].from.length;
  const seen = new Uint8Array(3 ** k);
  const orbits: Orbit[] = [];
  const point = new Array<number>(k);
  for (let first = 0; first < seen.length; first++) {
    if (seen[first]) continue;
    for (let j = k - 1, rest = first; j >= 0; j--, rest = Math.floor(rest / 3))
      point[j] = (rest % 3) - 1;

    // The symmetries that fix the point tie its coordinates to one another, or hold them at 0.
    const leader = [...group[0].from];
    const leaderSign = [...group[0].sign];
    const movers: Symmetry[] = [];
    for (const symmetry of group) {
      const { from, sign } = symmetry;
      let image = 0;
      for (let j = 0; j < k; j++) image = 3 * image + sign[j] * point[from[j]] + 1;
      if (!seen[image]) movers.push(symmetry);
      seen[image] = 1;
      if (image !== first) continue;
      for (let j = 0; j < k; j++) {
        if (from[j] === j && sign[j] < 0) leaderSign[j] = 0;
        if (from[j] < leader[j]) [leader[j], leaderSign[j]] = [from[j], leaderSign[j] && sign[j]];
      }
    }

    const [coordinates, follows, signs]: number[][] = [[], [], []];
    for (const { from, sign } of movers) {
      for (let j = 0; j < k; j++) {
        coordinates.push(sign[j] * point[from[j]] + 0);
        follows.push(leader[from[j]]);
        signs.push(sign[j] * leaderSign[from[j]] + 0);
      }
    }
    orbits.push({
      size: movers.length,
      first,
      coordinates: Float64Array.from(coordinates),
      follows,
      sign: signs,
    });
  }
  return orbits;
}

/** Only which points each orbit has, by their places: far quicker to find. */
export function placesOfOrbits(generators: readonly Symmetry[]): number[][] {
  const images = generators.map(imagesUnder);
  const seen = new Uint8Array(images[0].length);
  const orbits: number[][] = [];
  for (let first = 0; first < seen.length; first++) {
    if (seen[first]) continue;
    const orbit = [first];
    seen[first] = 1;
    for (const place of orbit) {
      for (const image of images) if (seen[image[place]]++ === 0) orbit.push(image[place]);
    }
    orbits.push(orbit);
  }
  return orbits;
}

/** Where a symmetry takes each place. The table triples for each factor, from the last. */
function imagesUnder({ from, sign }: Symmetry): Int32Array {
  const k = from.length;
  const images = new Int32Array(3 ** k);
  images[0] = (images.length - 1) / 2;
  for (let factor = k - 1, done = 1; factor >= 0; factor--, done *= 3) {
    const to = from.indexOf(factor);
    const step = sign[to] * 3 ** (k - 1 - to);
    for (let i = 0; i < done; i++) {
      images[i + done] = images[i];
      images[i + 2 * done] = images[i] + step;
      images[i] -= step;
    }
  }
  return images;
}
