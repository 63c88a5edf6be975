// The factors that the flags describe.
import { toFactors } from '../../study/factors.ts';
import { hasValue, readCategorical, readNamedNumbers, readRange, splitNamed } from './flags.ts';
import { readNames } from './lists.ts';
import { Refusal } from '../../refusal.ts';
import { matchingName, misspeltName } from '../../names.ts';
import { categoricalFactor, checkFactors, type Factor } from '../../problem/factor.ts';
import { count, quoted } from '../../words.ts';

export interface FactorFlags {
  readonly factors?: number;
  readonly range?: readonly string[];
  readonly step?: readonly string[];
  readonly levels?: readonly string[];
  readonly categorical?: readonly string[];
  readonly component?: readonly string[];
  readonly total?: number;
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

/** Levels for one of the `known` factors describe no new one. */
export function namedFactors(flags: FactorFlags, known: readonly Factor[] = []): Factor[] {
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
    ...describedByLevels(flags, [...known, ...described.map(([, factor]) => factor)]),
  ]
    .sort(([a], [b]) => declared.indexOf(a) - declared.indexOf(b))
    .map(([, factor]) => factor);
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
    return [...ranged, ...special];
  }
  if (named.length === total) return named;
  throw new Refusal(
    `The design has ${count(total, 'factor')}, but the flags name ${named.length}: ` +
      `${quoted(named.map(({ name }) => name))}. Give one range for each factor.`,
  );
}
