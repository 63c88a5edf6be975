// Values of the form NAME=..., as flags and links give them.
import { withoutUnit } from '../../names.ts';
import { checkFactors } from '../../problem/factor.ts';
import { Refusal } from '../../refusal.ts';
import type { Range } from '../../sheets/range.ts';
import { noteOnSettable, readAmounts, type Amounts } from './amounts.ts';
import { readCategories, splitNumbers } from './lists.ts';
import { notesOnNumbers, readNumber, type Typed } from './numbers.ts';

const EXAMPLES = { target: 'pH=7', weight: 'Yield=2', step: 'Temp=5', levels: 'Temp=150,175,200' };
type NumberFlag = keyof typeof EXAMPLES;

/** Each flag's values, as they were typed. */
export type TypedFlags = Partial<
  Readonly<Record<NumberFlag | 'range' | 'component' | 'categorical', readonly string[]>>
>;

export const hasValue = (text: string): boolean => text.includes('=');

/** The name is empty if there is none, and may itself hold `=`. */
export function splitNamed(text: string, at = text.lastIndexOf('=')): [string, string] {
  return [text.slice(0, Math.max(at, 0)).trim(), text.slice(at + 1)];
}

/** Reads a value together with what the other flags say of the same name. */
function readBeside(
  kind: keyof Amounts<string>,
  text: string,
  flags: TypedFlags,
): Typed<Amounts<number>> {
  const keyOf = (own: string): string => withoutUnit(splitNamed(own)[0]).toLowerCase();
  const valueIn = (flag: typeof kind, texts: readonly string[] = []): string =>
    splitNamed(flag === kind ? text : (texts.find((own) => keyOf(own) === keyOf(text)) ?? ''))[1];
  const ranges = [...(flags.range ?? []), ...(flags.component ?? []).filter(hasValue)];
  return readAmounts({
    range: valueIn('range', ranges).split(':'),
    step: [valueIn('step', flags.step)],
    levels: splitNumbers(valueIn('levels', flags.levels)),
  });
}

/** Reads `NAME=LOW:HIGH`. */
export function readRange(text: string, flags: TypedFlags = {}): Range {
  const [name] = splitNamed(text);
  const ends = readBeside('range', text, flags).value.range;
  if (name === '' || ends.length !== 2 || ends.some(Number.isNaN)) {
    throw new Refusal(`"${text}" is not a range. Write NAME=LOW:HIGH, as in Temp=150:200.`);
  }
  const range = { name, low: ends[0], high: ends[1] };
  checkFactors([range]);
  return range;
}

/** Reads a target, a weight, a step or levels. The last two need no name. */
export function readNamedNumbers(
  flag: NumberFlag,
  text: string,
  flags: TypedFlags,
): { name: string; numbers: readonly number[] } {
  const [name, value] = splitNamed(text);
  const isOfResponse = flag === 'target' || flag === 'weight';
  const numbers = isOfResponse ? [readNumber(value)] : readBeside(flag, text, flags).value[flag];
  if (numbers.length === 0 || numbers.some(Number.isNaN) || (isOfResponse && name === '')) {
    throw new Refusal(
      `--${flag} cannot read "${text}". Write it as in --${flag} ${EXAMPLES[flag]}.`,
    );
  }
  return { name, numbers };
}

/** Reads `NAME=A,B,C`. Here it is a category that may hold `=`. */
export function readCategorical(text: string): Typed<{ name: string; categories: string[] }> {
  const [name, labels] = splitNamed(text, text.indexOf('='));
  if (name === '') {
    throw new Refusal(
      `--categorical cannot read "${text}". Write it as in --categorical Catalyst=A,B,C.`,
    );
  }
  const { value: categories, notes } = readCategories(labels);
  return { value: { name, categories }, notes };
}

/** How each value that can be read in two ways was read. */
export function notesOnFlags(flags: TypedFlags): string[] {
  const {
    range = [],
    component = [],
    step = [],
    levels = [],
    target = [],
    categorical = [],
  } = flags;
  const notes = [
    ...[...range, ...component].flatMap((text) => readBeside('range', text, flags).notes),
    ...step.flatMap((text) => readBeside('step', text, flags).notes),
    ...levels
      .filter((text) => splitNumbers(splitNamed(text)[1]).some((level) => level.includes(',')))
      .map((text) =>
        noteOnSettable(text, { ...readBeside('levels', text, flags).value, step: [] }),
      ),
    ...notesOnNumbers(target.map((text) => splitNamed(text)[1])),
    ...categorical.filter(hasValue).flatMap((text) => readCategorical(text).notes),
  ];
  return [...new Set(notes)];
}
