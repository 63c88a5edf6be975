// Exact means over a cube cut by parallel planes, as a mixture's bounds cut it, however many faces
// that leaves. In the Fourier series of the slab's indicator, each wave's integral over the cube
// is a product of integrals along the axes.
import { dot } from './half-spaces.ts';
import type { Constraint } from './region.ts';

/** The series ends once what it can still add is this share of the volume. */
const TOLERANCE = 1e-13;
/** In a smaller share of the cube, the sum's rounding would show. */
const LEAST_VOLUME = 1e-5;
/** Multiplications: about a second, as measured. */
const MOST_WORK = 2e8;
/** Above this, integration by parts is stable up to the sixth power; below it, the Taylor series is. */
const SLOW_WAVE = 6;
const TAYLOR_TERMS = 45;

/** The mean of x^k e^(iθx) on [-1, 1] for each k: real for even k, and i times this for odd k. */
function waveMeans(theta: number, highest: number): number[] {
  const means: number[] = [];
  for (let k = 0; k <= highest; k++) {
    let mean = 0;
    if (Math.abs(theta) > SLOW_WAVE) {
      const below = k * (means[k - 1] ?? 0);
      mean = (k % 2 === 0 ? Math.sin(theta) - below : below - Math.cos(theta)) / theta;
    } else {
      for (let j = k % 2, term = k % 2 === 0 ? 1 : theta; j < TAYLOR_TERMS; j += 2) {
        mean += term / (j + k + 1);
        term *= -(theta ** 2) / ((j + 1) * (j + 2));
      }
    }
    means.push(mean);
  }
  return means;
}

/** The monomials' means, the first being the constant. Null unless the series serves this shape. */
export function meansOverSlab(
  constraints: readonly Constraint[],
  monomials: readonly (readonly number[])[],
): Float64Array | null {
  const normal = constraints[0].coefficients;
  const reach = normal.reduce((sum, a) => sum + Math.abs(a), 0);
  let [low, high] = [-reach, reach];
  for (const { coefficients, limit } of constraints) {
    const side = Math.sign(dot(coefficients, normal));
    if (coefficients.some((a, i) => Math.abs(a - side * normal[i]) > TOLERANCE)) return null;
    if (side > 0) high = Math.min(high, limit);
    else low = Math.max(low, -limit);
  }
  const powers = monomials.map((own) =>
    Int32Array.from(normal, (_, i) => own.filter((j) => j === i).length),
  );
  const quarterTurns = powers.map((own) => own.filter((power) => power % 2 === 1).length % 4);
  const highest = monomials.reduce((most, { length }) => Math.max(most, length), 0);
  const sums = new Float64Array(monomials.length);

  for (let n = 0; n * sums.length * normal.length < MOST_WORK; n++) {
    const omega = (Math.PI * n) / reach;
    const along = normal.map((a) => waveMeans(omega * a, highest));
    // The coefficient of this wave and of its mirror image together.
    const real =
      n === 0
        ? (high - low) / (2 * reach)
        : (Math.sin(omega * high) - Math.sin(omega * low)) / (Math.PI * n);
    const imaginary = n && (Math.cos(omega * high) - Math.cos(omega * low)) / (Math.PI * n);
    const turned = [real, -imaginary, -real, imaginary];
    powers.forEach((own, m) => {
      let product = turned[quarterTurns[m]];
      for (let i = 0; i < own.length; i++) product *= along[i][own[i]];
      sums[m] += product;
    });
    // No mean along an axis exceeds 2 / θ, so this bounds the rest of the series.
    const rest = normal.reduce((product, a) => product * Math.min(1, 2 / Math.abs(omega * a)), 1);
    if (rest < TOLERANCE * Math.max(sums[0], LEAST_VOLUME)) {
      return sums[0] < LEAST_VOLUME ? null : sums.map((sum) => sum / sums[0]);
    }
  }
  return null;
}
