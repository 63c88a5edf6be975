// The steps and levels that a fit's best settings are held to.
import { defined } from '../fields.ts';
import { toNatural, withoutNoise, type Factor } from '../problem/factor.ts';
import type { Edits } from '../study/edits.ts';
import { editFactors, settableIn } from '../study/factors.ts';
import { problemOf } from '../study/problem.ts';
import { quote } from '../words.ts';
import type { Framed } from './frame.ts';

/** A step that gives more levels than this is too fine to matter where it counts from. */
const MOST_MULTIPLES = 20_000;

/** A file's lowest setting may be an axial run's 77.93, from which nobody would count steps of 5. */
function inSteps(factor: Factor, step: number, settings: readonly number[]): Factor {
  const { low, high } = factor;
  const isWhole = (amount: number): boolean =>
    Math.abs(amount / step - Math.round(amount / step)) < 1e-6;
  const [first, last] = [Math.ceil(low / step), Math.floor(high / step + 1e-9)];
  const fromLow = isWhole(low) || settings.every((setting) => isWhole(setting - low));
  if (fromLow || last <= first || last - first > MOST_MULTIPLES) return factor;
  const scale = Math.max(-low, high);
  const levels = Array.from({ length: last - first + 1 }, (_, i) =>
    withoutNoise((first + i) * step, scale),
  );
  return defined({
    ...factor,
    step: undefined,
    levels: levels.filter((x) => x >= low && x <= high),
  });
}

export function withSteps(framed: Framed, { steps, levels }: Edits): Framed {
  if (!steps && !levels) return framed;
  const { experiment, written } = framed;
  const { points, found = [] } = experiment;
  const given = settableIn(experiment.factors, { steps, levels });
  const notes: string[] = [];
  const factors = editFactors(experiment.factors, { steps, levels }).map((factor, i) => {
    const step = given[i]?.step;
    if (step === undefined) return factor;
    const settings = points.map((point) => toNatural(factor, point[i]));
    const stepped = inSteps(factor, step, settings);
    if (stepped.levels) notes.push(`${quote(factor.name)} is set to multiples of ${step}.`);
    return stepped;
  });
  return {
    ...framed,
    experiment: { ...experiment, factors, found: [...found, ...notes] },
    problem: { ...framed.problem, ...problemOf(factors, points.length, written) },
  };
}
