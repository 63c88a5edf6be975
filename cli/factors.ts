// The factors that --factors, --range, --step and --levels describe.
import { toFactors } from '../core/library/factors.ts';
import { Refusal } from '../core/refusal.ts';
import { matchingName, nearestName } from '../core/names.ts';
import { checkFactors, type Factor } from '../core/problem/factor.ts';
import { parseTyped } from '../core/sheets/number.ts';
import { parseRange } from '../core/sheets/range.ts';
import { count, quoted } from '../core/words.ts';

export interface FactorFlags {
  readonly factors?: number;
  readonly range?: readonly string[];
  readonly step?: readonly string[];
  readonly levels?: readonly string[];
}

/** Reads `Temp=150:200`, or `Temp [°C]=150:200` with a unit. */
export function parseFactor(text: string): Factor {
  const range = parseRange(text);
  const [, name, unit] = /^(.*\S)\s*\[([^[\]]+)\]$/.exec(range.name) ?? [];
  return name ? { ...range, name, unit } : range;
}

/** Without ranges, lists of levels under names of their own give the factors and their ranges. */
function namedFactors({ range, levels = [] }: FactorFlags): Factor[] {
  if (range) return range.map(parseFactor);
  return levels
    .filter((text) => text.includes('=') && !/^\s*x\d+\s*=/i.test(text))
    .map((text) => {
      const numbers = numbersOf('levels', text);
      const name = text.slice(0, text.lastIndexOf('='));
      return parseFactor(`${name}=${Math.min(...numbers)}:${Math.max(...numbers)}`);
    });
}

export function countNamed(flags: FactorFlags): number {
  return namedFactors(flags).length;
}

/** The ranges name the factors in order. Ranges for x1, x2... may leave others in coded units. */
export function factorsFromFlags(flags: FactorFlags): readonly Factor[] {
  const named = namedFactors(flags);
  checkFactors(named);
  const total = flags.factors ?? named.length;
  if (total === 0) {
    throw new Refusal('Give --factors, or a range for each factor, as in --range Temp=150:200.');
  }
  const coded = toFactors(total);
  if (named.every(({ name }) => coded.some((factor) => factor.name === name))) {
    const factors = coded.map((factor) => named.find(({ name }) => name === factor.name) ?? factor);
    return withLevels(factors, flags);
  }
  if (named.length === total) return withLevels(named, flags);
  throw new Refusal(
    `The design has ${count(total, 'factor')}, but the flags name ${named.length}: ` +
      `${quoted(named.map(({ name }) => name))}. Give one range for each factor.`,
  );
}

/** Applies --step and --levels. One that names no factor is for each that has none of its own. */
export function withLevels(factors: readonly Factor[], flags: FactorFlags): Factor[] {
  const rules = [
    ...(flags.step ?? []).map((text) => parseRule(factors, 'step', text)),
    ...(flags.levels ?? []).map((text) => parseRule(factors, 'levels', text)),
  ];
  const settable = factors.map((factor) => {
    const own = rules.filter((rule) => rule.factor === factor);
    const [rule, another] = own.length > 0 ? own : rules.filter((rule) => !rule.factor);
    if (another) {
      throw new Refusal(`"${factor.name}" is given two steps or lists of levels. Give it one.`);
    }
    return { ...factor, ...rule?.allows };
  });
  checkFactors(settable);
  return settable;
}

interface Rule {
  readonly factor?: Factor;
  readonly allows: Pick<Factor, 'step' | 'levels'>;
}

function numbersOf(flag: 'step' | 'levels', text: string): number[] {
  const value = text.slice(text.lastIndexOf('=') + 1);
  const numbers = (flag === 'step' ? [value] : value.split(',')).map(parseTyped);
  if (!numbers.some(Number.isNaN)) return numbers;
  const example = flag === 'step' ? 'Temp=5' : 'Temp=150,175,200';
  throw new Refusal(`--${flag} cannot read "${text}". Write it as in --${flag} ${example}.`);
}

function parseRule(factors: readonly Factor[], flag: 'step' | 'levels', text: string): Rule {
  const split = text.lastIndexOf('=');
  const numbers = numbersOf(flag, text);
  return {
    factor: split < 0 ? undefined : findFactor(factors, text.slice(0, split).trim()),
    allows: flag === 'step' ? { step: numbers[0] } : { levels: numbers },
  };
}

function findFactor(factors: readonly Factor[], wanted: string): Factor {
  const names = factors.map(({ name }) => name);
  const match = matchingName(wanted, names);
  if (match !== undefined) return factors[names.indexOf(match)];
  const nearest = nearestName(wanted, names);
  const remedy = nearest
    ? `Did you mean "${nearest}"?`
    : `The factors are ${quoted(names)}; --range gives them names.`;
  throw new Refusal(`There is no factor "${wanted}". ${remedy}`);
}
