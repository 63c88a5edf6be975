import type { Criterion, Values } from '../criteria/criterion.ts';

/** Searches that end on the same optimum agree this closely. G, a minimax, converges slowest. */
const SAME_OPTIMUM: Values = { D: 1e-6, A: 1e-6, G: 1e-4, I: 1e-6 };

/** What rounding the points to six decimals can cost: at an optimum, only G is not flat. */
const ROUNDING: Values = { D: 1e-9, A: 1e-9, G: 1e-6, I: 1e-9 };

/** Whether a value is a real gain on another, rather than the same optimum better polished. */
export function beats(value: number, other: number, criterion: Criterion): boolean {
  return value > other * (1 + SAME_OPTIMUM[criterion]);
}

export function reaches(value: number, other: number, criterion: Criterion): boolean {
  return !beats(other, value, criterion);
}

/** Whether a value falls short of the highest by no more than rounding. */
export function ties(value: number, highest: number, criterion: Criterion): boolean {
  return value >= highest * (1 - ROUNDING[criterion]);
}
