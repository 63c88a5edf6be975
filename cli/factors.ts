// The factors that the flags describe.
import { toFactors } from '../core/library/factors.ts';
import { Refusal } from '../core/refusal.ts';
import { matchingName, misspeltName, nearestName } from '../core/names.ts';
import { categoricalFactor, checkFactors, type Factor } from '../core/problem/factor.ts';
import { parseTyped } from '../core/sheets/number.ts';
import { parseRange } from '../core/sheets/range.ts';
import { count, quoted } from '../core/words.ts';
import { commaList } from './arguments.ts';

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
  const split = text.indexOf('=');
  if (split > 0) {
    return withUnit(
      categoricalFactor(text.slice(0, split).trim(), commaList(text.slice(split + 1))),
    );
  }
  throw new Refusal(
    `--categorical cannot read "${text}". Write it as in --categorical Catalyst=A,B,C.`,
  );
}

const hasValue = (text: string): boolean => text.includes('=');

/** The names that `--categorical` or `--component` gives with nothing after them. */
export function bareNames(texts: readonly string[] = []): string[] {
  return texts.filter((text) => !hasValue(text)).flatMap((text) => commaList(text));
}

function describedInFull({
  range = [],
  categorical = [],
  component = [],
}: FactorFlags): Described[] {
  return [
    ...range.map((text): Described => [text, withUnit(parseRange(text))]),
    ...categorical.filter(hasValue).map((text): Described => [text, parseCategorical(text)]),
    ...component
      .filter(hasValue)
      .map((text): Described => [text, { ...withUnit(parseRange(text)), component: true }]),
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
    const name = text.slice(0, text.lastIndexOf('=')).trim();
    const isCoded = flags.factors !== undefined && /^x\d+$/i.test(name);
    if (isCoded || matchingName(name, names) !== undefined) return [];
    const numbers = numbersOf('levels', text);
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
    ...(flags.step ?? []).map((text) => parseRule(factors, 'step', text)),
    ...(flags.levels ?? []).map((text) => parseRule(factors, 'levels', text)),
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
