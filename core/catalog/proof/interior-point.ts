import { dot } from '../../region/half-spaces.ts';
import type { Box } from './boxes.ts';
import { apply, factorise, solve } from './matrices.ts';
import type { Atom } from './measure.ts';
import type { Tangent } from './tangent.ts';

// The usual constants of a primal-dual interior point method.
const MOST_STEPS = 40;
const CENTRING = 0.15;
const TO_BOUNDARY = 0.98;
const FIRST_SLACK = 0.05;
const FIRST_BARRIER = 2e-3;

/** An equation is a constraint with this much give, which the next step takes back. */
const GIVE = 1e-6;
const LEAST_PIVOT = 1e-9;

/** Vectors v, for the loss Σ v' (X'X)^-1 v: a point's row for its variance, or a root of L. */
export type Loss = readonly (readonly number[])[];

/** That a linear function is at least 0, or is 0. The variables are the weights and the worst loss. */
interface Constraint {
  readonly isEquation: boolean;
  /** The variables that it involves, ascending, and its derivatives along them. */
  readonly variables: readonly number[];
  readonly gradient: number[];
  /** The function's constant term. */
  offset: number;
  slack: number;
  multiplier: number;
  slackStep: number;
  multiplierStep: number;
}

function constraint(
  variables: readonly number[],
  sign: number,
  offset: number,
  isEquation = false,
): Constraint {
  const gradient = variables.map(() => sign);
  return {
    isEquation,
    variables,
    gradient,
    offset,
    slack: 0,
    multiplier: 0,
    slackStep: 0,
    multiplierStep: 0,
  };
}

function along({ variables, gradient }: Constraint, x: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < variables.length; i++) sum += gradient[i] * x[variables[i]];
  return sum;
}

/** That no weight is negative, and that the boxes and the whole have their numbers of runs. */
function weightConstraints(
  atoms: readonly Atom[],
  boxes: readonly Box[],
  runs: number,
): Constraint[] {
  const all = atoms.map((_, i) => i);
  const constraints = all.map((i) => constraint([i], 1, 0));
  boxes.forEach(({ fewest, most }, j) => {
    const own = all.filter((i) => atoms[i].box === j);
    if (most === 0) return;
    if (fewest > 0) constraints.push(constraint(own, 1, -fewest, fewest === most));
    if (fewest < most) constraints.push(constraint(own, -1, most));
  });
  if (boxes.some(({ fewest, most }) => fewest < most))
    constraints.push(constraint(all, 1, -runs, true));
  return constraints;
}

/**
 * Weights the atoms so that the highest of some losses is least, to within `accuracy`, and returns
 * their Lagrange multipliers. The losses should be scaled to about 1. Leaves no weight at zero.
 */
export function lowerWorstLoss(
  tangent: Tangent,
  atoms: readonly Atom[],
  losses: readonly Loss[],
  boxes: readonly Box[],
  runs: number,
  accuracy: number,
): number[] {
  const n = atoms.length;
  const x = Float64Array.from([...atoms.map(({ weight }) => weight + FIRST_SLACK), 0]);
  const everything = Array.from(x, (_, i) => i);
  const limits = losses.map(() => constraint(everything, 1, 0));
  const constraints = [...limits, ...weightConstraints(atoms, boxes, runs)];
  const inequalities = constraints.filter(({ isEquation }) => !isEquation);
  const system = new Float64Array((n + 1) ** 2);
  const step = new Float64Array(n + 1);
  for (const each of limits) each.multiplier = 1 / losses.length;

  for (let count = 0, length = 0; count < MOST_STEPS; count++) {
    atoms.forEach((atom, i) => (atom.weight = x[i]));
    linearise(tangent, atoms, losses, limits, system);
    if (count === 0) {
      x[n] = FIRST_SLACK - Math.min(...limits.map((each) => each.offset + along(each, x)));
      for (const each of inequalities) {
        each.slack = Math.max(FIRST_SLACK, each.offset + along(each, x));
        each.multiplier ||= FIRST_BARRIER / each.slack;
      }
    }
    const gap = inequalities.reduce((sum, { slack, multiplier }) => sum + slack * multiplier, 0);
    if (gap < accuracy && length > 0.9) break;
    const barrier = (CENTRING * Math.max(gap, accuracy)) / inequalities.length;
    length = newtonStep(constraints, x, barrier, system, step);
    if (!(length > 0)) break;
    for (let i = 0; i <= n; i++) x[i] += length * step[i];
    for (const each of constraints) {
      each.slack += length * each.slackStep;
      each.multiplier += length * each.multiplierStep;
    }
  }
  return limits.map(({ multiplier }) => multiplier);
}

/** Sets each loss's constraint to its tangent, and `system` to the Hessian of the Lagrangian. */
function linearise(
  tangent: Tangent,
  atoms: readonly Atom[],
  losses: readonly Loss[],
  limits: readonly Constraint[],
  system: Float64Array,
): void {
  const n = atoms.length;
  const u = new Float64Array(tangent.model.terms.length);
  const cross = new Float64Array(n);
  tangent.invert(atoms);
  system.fill(0);
  limits.forEach((limit, t) => {
    const { gradient, multiplier } = limit;
    gradient.fill(0, 0, n);
    limit.offset = 0;
    for (const v of losses[t]) {
      apply(tangent.inverse, v, u);
      limit.offset -= dot(u, v);
      for (let i = 0; i < n; i++) {
        cross[i] = dot(u, atoms[i].row);
        gradient[i] += cross[i] * cross[i];
        const scaled = multiplier * cross[i];
        for (let j = 0; j <= i; j++) system[i * (n + 1) + j] += scaled * cross[j];
      }
    }
    for (let i = 0; i < n; i++) limit.offset -= gradient[i] * atoms[i].weight;
  });
  for (let i = 0; i < n; i++) {
    apply(tangent.inverse, atoms[i].row, u);
    for (let j = 0; j <= i; j++) system[i * (n + 1) + j] *= 2 * dot(u, atoms[j].row);
  }
}

/** Writes the step of the variables and of each constraint, and returns how much of it is safe. */
function newtonStep(
  constraints: readonly Constraint[],
  x: Float64Array,
  barrier: number,
  system: Float64Array,
  step: Float64Array,
): number {
  const size = x.length;
  const stiffness = (each: Constraint): number =>
    each.isEquation ? 1 / GIVE : each.multiplier / each.slack;
  const shortfall = (each: Constraint): number =>
    (each.isEquation ? 0 : barrier / each.multiplier) - each.offset - along(each, x);

  step.fill(0);
  step[size - 1] = -1;
  for (const each of constraints) {
    const { variables, gradient } = each;
    const weight = stiffness(each);
    const pull = each.multiplier + weight * shortfall(each);
    for (let i = 0; i < variables.length; i++) {
      step[variables[i]] += pull * gradient[i];
      const scaled = weight * gradient[i];
      const row = variables[i] * size;
      for (let j = 0; j <= i; j++) system[row + variables[j]] += scaled * gradient[j];
    }
  }
  factorise(system, size, LEAST_PIVOT);
  solve(system, step);

  let length = 1;
  for (const each of constraints) {
    const change = along(each, step);
    each.multiplierStep = stiffness(each) * (shortfall(each) - change);
    if (each.isEquation) continue;
    each.slackStep = each.offset + along(each, x) + change - each.slack;
    const fastest = Math.min(each.slackStep / each.slack, each.multiplierStep / each.multiplier);
    if (!(fastest >= 0)) length = Math.min(length, -TO_BOUNDARY / fastest);
  }
  return length;
}
