// The kernels in TypeScript on a Float64Array, to measure what WebAssembly SIMD gains.
import type { KernelFactory } from '../../core/search/kernels/kernels.ts';

export const plainKernels: KernelFactory = ({ buffer }) => {
  const h = new Float64Array(buffer);
  const singles = new Float32Array(buffer);
  const whole = new Int32Array(buffer);

  const dot = (x: number, y: number, n: number): number => {
    let even = 0;
    let odd = 0;
    for (let j = 0; j < n; j += 2) {
      even += h[x + j] * h[y + j];
      odd += h[x + j + 1] * h[y + j + 1];
    }
    return even + odd;
  };
  const addScaled = (y: number, scale: number, x: number, n: number): void => {
    for (let j = 0; j < n; j++) h[y + j] += scale * h[x + j];
  };
  const combine = (
    v: number,
    f: number,
    p: number,
    n: number,
    stride: number,
    out: number,
  ): void => {
    for (let j = 0; j < n; j += 4) {
      let s0 = 0,
        s1 = 0,
        s2 = 0,
        s3 = 0;
      for (let a = 0, from = f + j; a < p; a++, from += stride) {
        const entry = h[v + a];
        s0 += entry * h[from];
        s1 += entry * h[from + 1];
        s2 += entry * h[from + 2];
        s3 += entry * h[from + 3];
      }
      h[out + j] = s0;
      h[out + j + 1] = s1;
      h[out + j + 2] = s2;
      h[out + j + 3] = s3;
    }
  };
  const triple = (at: number, apart: number, square: number, slope: number): void => {
    h[at + apart] = h[at];
    h[at + 2 * apart] = h[at] + square + slope;
    h[at] += square - slope;
  };
  const rowOf = (pairs: number, entry: number, stride: number): number =>
    whole[(pairs >> 2) + entry] * (stride >> 3);

  return {
    dot: (x, y, width) => dot(x >> 3, y >> 3, width >> 3),
    addScaled: (y, scale, x, width) => addScaled(y >> 3, scale, x >> 3, width >> 3),
    combine: (v, f, p, width, stride, out) =>
      combine(v >> 3, f >> 3, p, width >> 3, stride >> 3, out >> 3),
    multiply(s, side, f, p, width, stride, out) {
      for (let a = 0; a < p; a++)
        combine((s + a * side) >> 3, f >> 3, p, width >> 3, stride >> 3, (out + a * stride) >> 3);
    },
    addOuter(m, p, side, scale, x, y) {
      for (let a = 0; a < p; a++)
        addScaled((m + a * side) >> 3, scale * h[(x >> 3) + a], y >> 3, side >> 3);
    },
    expand(z, pairs, p, width, stride, f) {
      for (let a = 0; a < p; a++) {
        const first = (z >> 3) + rowOf(pairs, 2 * a, stride);
        const second = (z >> 3) + rowOf(pairs, 2 * a + 1, stride);
        for (let j = 0, to = (f + a * stride) >> 3; j < width >> 3; j++)
          h[to + j] = h[first + j] * h[second + j];
      }
    },
    pullBack(z, pairs, p, width, stride, u, slopes) {
      for (let entry = 0; entry < 2 * p; entry++) {
        const to = (slopes >> 3) + rowOf(pairs, entry, stride);
        const other = (z >> 3) + rowOf(pairs, entry ^ 1, stride);
        const weight = (u + (entry >> 1) * stride) >> 3;
        for (let j = 0; j < width >> 3; j++) h[to + j] += h[weight + j] * h[other + j];
      }
    },
    gram(f, p, width, stride, out, side) {
      for (let a = 0; a < p; a++) {
        for (let b = 0; b <= a; b++) {
          const sum = dot((f + a * stride) >> 3, (f + b * stride) >> 3, width >> 3);
          h[((out + a * side) >> 3) + b] = h[((out + b * side) >> 3) + a] = sum;
        }
      }
    },
    columnDots(f, u, p, width, stride, out) {
      for (let j = 0; j < width >> 3; j++) {
        let sum = 0;
        for (let i = j; i < p * (stride >> 3); i += stride >> 3)
          sum += h[(f >> 3) + i] * h[(u >> 3) + i];
        h[(out >> 3) + j] = sum;
      }
    },
    combineOnLattice(v, pairs, p, k, out, spare) {
      const [form, to] = [spare >> 3, out >> 3];
      const slope = form + (k + 1) ** 2;
      h.fill(0, form, slope);
      for (let a = 0; a < p; a++)
        h[form + rowOf(pairs, 2 * a, 8 * (k + 1)) + rowOf(pairs, 2 * a + 1, 8)] = h[(v >> 3) + a];
      h[to] = h[slope - 1];
      for (let i = k - 1, done = 1; i >= 0; i--, done *= 3) {
        const row = form + i * (k + 1);
        h[slope] = h[row + k];
        for (let j = k - 1, n = 1; j > i; j--, n *= 3)
          for (let t = 0; t < n; t++) triple(slope + t, n, 0, h[row + j]);
        for (let t = 0; t < done; t++) triple(to + t, done, h[row + i], h[slope + t]);
      }
    },
    exchangeGains(forms, width, dRun, aRun, trace, out) {
      for (let j = 0, n = width >> 3, at = forms >> 3; j < n; j++, at++) {
        const across = h[at + 2 * n];
        const ratio = (1 + h[at]) * (1 - dRun) + across * across;
        const gain =
          trace > 0
            ? ((1 - dRun) * h[at + n] + 2 * across * h[at + 3 * n] - (1 + h[at]) * aRun) /
              (ratio * trace)
            : ratio - 1;
        h[(out >> 3) + j] = ratio > 1e-4 ? gain : -Infinity;
      }
    },
    highest(x, count, floor) {
      let best = -1;
      for (let i = 0; i < count; i++) if (h[(x >> 3) + i] > floor) floor = h[(x >> 3) + (best = i)];
      return best;
    },
    bestEntrant(offers, row, sizes, surplus, width, floor) {
      let best = -1;
      for (let j = 0; j < width >> 2; j++) {
        const misfit = Math.abs(singles[(sizes >> 2) + j] + surplus);
        const gain = singles[(offers >> 2) + j] + singles[(row >> 2) + j] - misfit;
        if (gain <= floor) continue;
        floor = gain;
        best = j;
      }
      return best;
    },
    addScaledSingles(y, scale, x, width) {
      for (let j = 0; j < width >> 2; j++) singles[(y >> 2) + j] += scale * singles[(x >> 2) + j];
    },
    invert(m, p, side) {
      let determinant = 1;
      for (let c = 0; c < p; c++) {
        const row = (m + c * side) >> 3;
        const pivot = h[row + c];
        if (!(pivot > 1e-10)) return 0;
        determinant *= pivot;
        h[row + c] = 1;
        for (let j = 0; j < p; j++) h[row + j] /= pivot;
        for (let other = m >> 3; other < (m + p * side) >> 3; other += side >> 3) {
          if (other === row) continue;
          const multiple = h[other + c];
          h[other + c] = 0;
          addScaled(other, -multiple, row, p);
        }
      }
      return determinant;
    },
  };
};
