import type { Points } from '../region/points.ts';

export function toPoints(genes: Float64Array, factors: number): number[][] {
  return Array.from({ length: genes.length / factors }, (_, run) => [
    ...genes.subarray(run * factors, (run + 1) * factors),
  ]);
}

/** A start's runs other than those that are kept. */
export function withoutKept(start: Points, keep: Points): Points {
  const others = [...start];
  for (const kept of keep) {
    const at = others.findIndex((point) => point.every((x, i) => Math.abs(x - kept[i]) < 1e-9));
    if (at >= 0) others.splice(at, 1);
  }
  return others;
}
