// The factors that the flags describe.
import { toFactors } from '../core/library/factors.ts';
import {
  hasValue,
  readCategorical,
  readNamedNumbers,
  readRange,
  splitNamed,
} from '../core/library/typed/flags.ts';
import { readNames } from '../core/library/typed/lists.ts';
import { Refusal } from '../core/refusal.ts';
import { matchingName, misspeltName, nearestName } from '../core/names.ts';
import { categoricalFactor, checkFactors, type Factor } from '../core/problem/factor.ts';
import { count, quoted } from '../core/words.ts';

export interface FactorFlags {
  readonly factors?: number;
  readonly range?: readonly string[];
  readonly step?: readonly string[];
  readonly levels?: readonly string[];
  readonly categorical?: readonly string[];
  readonly component?: readonly string[];
  readonly total?: number;
  readonly hardToChange?: readonly string[];
  /** The values of the flags that can name a factor, in the order in which they were given. */
  readonly declared?: readonly string[];
}

/** A factor, and the value of the flag that described it. */
type Described = readonly [text: string, factor: Factor];

/** `Temp [°C]` has a unit. */
function withUnit(factor: Factor): Factor {
  const [, name, unit] = /^(.*\S)\s*\[([^[\]]+)\]$/.exec(factor.name) ?? [];
  return name ? { ...factor, name, unit } : factor;
}

function parseCategorical(text: string): Factor {
  const { name, categories } = readCategorical(text).value;
  return withUnit(categoricalFactor(name, categories));
}

/** The names that `--categorical` or `--component` gives with nothing after them. */
export function bareNames(texts: readonly string[] = []): string[] {
  return texts.filter((text) => !hasValue(text)).flatMap(readNames);
}

function describedInFull(flags: FactorFlags): Described[] {
  const { range = [], categorical = [], component = [] } = flags;
  return [
    ...range.map((text): Described => [text, withUnit(readRange(text, flags))]),
    ...categorical.filter(hasValue).map((text): Described => [text, parseCategorical(text)]),
    ...component
      .filter(hasValue)
      .map((text): Described => [text, { ...withUnit(readRange(text, flags)), component: true }]),
  ];
}

/** The factors whose range or categories are given. A file can tell the rest. */
export function describedFactors(flags: FactorFlags): Factor[] {
  return describedInFull(flags).map(([, factor]) => factor);
}

/** Levels under a name of their own give a factor, and its range. */
function describedByLevels(flags: FactorFlags, others: readonly Factor[]): Described[] {
  const names = others.map(({ name }) => name);
  return (flags.levels ?? []).filter(hasValue).flatMap((text): Described[] => {
    const [name] = splitNamed(text);
    const isCoded = flags.factors !== undefined && /^x\d+$/i.test(name);
    if (isCoded || matchingName(name, names) !== undefined) return [];
    const { numbers } = readNamedNumbers('levels', text, flags);
    const [low, high] = [Math.min(...numbers), Math.max(...numbers)];
    const alike = others.find((other) => other.name === misspeltName(name, names));
    if (alike && /\D{3}$/.test(name) && alike.low <= low && high <= alike.high) {
      throw new Refusal(
        `There is no factor "${name}". Did you mean "${alike.name}"? If it is another, give it a --range.`,
      );
    }
    return [[text, withUnit({ name, low, high })]];
  });
}

function namedFactors(flags: FactorFlags): Factor[] {
  const { component = [], categorical, total = 1, declared = [] } = flags;
  bareNames(categorical).forEach(parseCategorical);
  const unbounded = component.flatMap((text) =>
    bareNames([text]).map((name): Described => [
      text,
      withUnit({ name, low: 0, high: total, component: true }),
    ]),
  );
  const described = [...describedInFull(flags), ...unbounded];
  return [
    ...described,
    ...describedByLevels(
      flags,
      described.map(([, factor]) => factor),
    ),
  ]
    .sort(([a], [b]) => declared.indexOf(a) - declared.indexOf(b))
    .map(([, factor]) => factor);
}

export function countNamed(flags: FactorFlags): number {
  return namedFactors(flags).length;
}

/** The flags name the factors in order. Those that `--factors` counts beyond them are coded. */
export function factorsFromFlags(flags: FactorFlags): readonly Factor[] {
  const named = namedFactors(flags);
  checkFactors(named);
  const total = flags.factors ?? named.length;
  if (total === 0) {
    throw new Refusal('Give --factors, or a range for each factor, as in --range Temp=150:200.');
  }
  const isAmong = (coded: readonly Factor[], { name }: Factor): boolean =>
    coded.some((factor) => factor.name === name);
  const special = named.filter(
    (own) => (own.categories ?? own.component) && !isAmong(toFactors(total), own),
  );
  const coded = total > special.length ? toFactors(total - special.length) : [];
  const isFilled = special.length === 0 || named.length < total;
  if (isFilled && named.every((own) => special.includes(own) || isAmong(coded, own))) {
    const ranged = coded.map((factor) => named.find(({ name }) => name === factor.name) ?? factor);
    return withRules([...ranged, ...special], flags);
  }
  if (named.length === total) return withRules(named, flags);
  throw new Refusal(
    `The design has ${count(total, 'factor')}, but the flags name ${named.length}: ` +
      `${quoted(named.map(({ name }) => name))}. Give one range for each factor.`,
  );
}

/**
 * Applies --step, --levels and --hard-to-change. A step or list that names no factor is for each
 * that has none of its own.
 */
export function withRules(factors: readonly Factor[], flags: FactorFlags): Factor[] {
  const rules = [
    ...(flags.step ?? []).map((text) => parseRule(factors, 'step', text, flags)),
    ...(flags.levels ?? []).map((text) => parseRule(factors, 'levels', text, flags)),
  ];
  const hard = flags.hardToChange?.map((name) => findFactor(factors, name));
  const settable = factors.map((factor): Factor => {
    const own = rules.filter((rule) => rule.factor === factor);
    const general = factor.categories ? [] : rules.filter((rule) => !rule.factor);
    const [rule, another] = own.length > 0 ? own : general;
    if (another) {
      throw new Refusal(`"${factor.name}" is given two steps or lists of levels. Give it one.`);
    }
    // What a saved design says of the factor gives way to the flags.
    const { step, levels, hardToChange, ...plain } = factor;
    return {
      ...plain,
      ...(rule?.allows ?? (step ? { step } : levels && { levels })),
      ...((hard?.includes(factor) ?? hardToChange) && { hardToChange: true }),
    };
  });
  checkFactors(settable);
  return settable;
}

interface Rule {
  readonly factor?: Factor;
  readonly allows: Pick<Factor, 'step' | 'levels'>;
}

function parseRule(
  factors: readonly Factor[],
  flag: 'step' | 'levels',
  text: string,
  flags: FactorFlags,
): Rule {
  const { name, numbers } = readNamedNumbers(flag, text, flags);
  return {
    factor: hasValue(text) ? findFactor(factors, name) : undefined,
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
