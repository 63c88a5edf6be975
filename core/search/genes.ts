import type { Point, Points } from '../region/points.ts';

/** Enough to leave a saddle point, where a design on three levels often sits. */
export const JITTER = 0.02;

export function toPoints(genes: Float64Array, factors: number): number[][] {
  return Array.from({ length: genes.length / factors }, (_, run) => [
    ...genes.subarray(run * factors, (run + 1) * factors),
  ]);
}

/** Coding and decoding a setting moves it by far less than this. */
const ROUND_OFF = 1e-9;

export function isSameRun(a: Point, b: Point): boolean {
  return a.every((x, i) => Math.abs(x - b[i]) < ROUND_OFF);
}

/** A start's runs other than those that are kept. */
export function withoutKept(start: Points, keep: Points): Points {
  const others = [...start];
  for (const kept of keep) {
    const at = others.findIndex((point) => isSameRun(point, kept));
    if (at >= 0) others.splice(at, 1);
  }
  return others;
}
