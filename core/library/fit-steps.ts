import { matchingName } from '../names.ts';
import { checkFactors, toNatural, withoutNoise, type Factor } from '../problem/factor.ts';
import { Refusal } from '../refusal.ts';
import type { Experiment } from '../report/experiment.ts';
import { quote, quoted } from '../words.ts';

/** What the best settings are held to, by factor. Under the name `''`, a rule is for all the others. */
export interface Steps {
  readonly steps?: Readonly<Record<string, number>>;
  readonly levels?: Readonly<Record<string, readonly number[]>>;
}

/** A step that gives more levels than this is too fine to matter where it counts from. */
const MOST_MULTIPLES = 20_000;

/** A file's lowest setting may be an axial run's 77.93, from which nobody would count steps of 5. */
function inSteps(factor: Factor, step: number, settings: readonly number[]): Factor {
  const { low, high } = factor;
  checkFactors([{ ...factor, step }]);
  const isWhole = (amount: number): boolean =>
    Math.abs(amount / step - Math.round(amount / step)) < 1e-6;
  const [first, last] = [Math.ceil(low / step), Math.floor(high / step + 1e-9)];
  const fromLow = isWhole(low) || settings.every((setting) => isWhole(setting - low));
  if (fromLow || last <= first || last - first > MOST_MULTIPLES) return { ...factor, step };
  const scale = Math.max(-low, high);
  const levels = Array.from({ length: last - first + 1 }, (_, i) =>
    withoutNoise((first + i) * step, scale),
  );
  return { ...factor, levels: levels.filter((level) => level >= low && level <= high) };
}

/** `listed` names the factors whose levels the user gave. */
export function withSteps(
  { factors, points }: Experiment,
  { steps = {}, levels = {} }: Steps,
): { factors: Factor[]; notes: string[]; listed: string[] } {
  const names = factors.filter(({ categories }) => !categories).map(({ name }) => name);
  const rules = new Map<string, number | readonly number[]>();
  for (const [wanted, rule] of [...Object.entries(steps), ...Object.entries(levels)]) {
    const name = wanted && matchingName(wanted, names);
    if (name === undefined)
      throw new Refusal(
        `There is no numeric factor ${quote(wanted)}. The numeric factors are ${quoted(names) || 'none'}.`,
      );
    if (rules.has(name))
      throw new Refusal(`${quote(name)} is given two steps or lists of levels. Give it one.`);
    rules.set(name, rule);
  }
  const notes: string[] = [];
  const listed: string[] = [];
  const settable = factors.map((factor, i) => {
    const rule = factor.categories ? undefined : (rules.get(factor.name) ?? rules.get(''));
    if (rule === undefined) return factor;
    const free = { ...factor, step: undefined, levels: undefined };
    if (typeof rule !== 'number') {
      listed.push(factor.name);
      return { ...free, levels: rule };
    }
    const stepped = inSteps(
      free,
      rule,
      points.map((point) => toNatural(factor, point[i])),
    );
    if (stepped.levels) notes.push(`${quote(factor.name)} is set to multiples of ${rule}.`);
    return stepped;
  });
  return { factors: settable, notes, listed };
}
