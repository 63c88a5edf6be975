// Callers without a type checker must not have a misspelt option pass unnoticed.
import { Refusal } from '../refusal.ts';
import { nearestName } from '../names.ts';
import type { ProblemText } from '../problem/parse-problem.ts';
import { list } from '../words.ts';

const isText = (value: unknown): boolean => typeof value === 'string';
const isNumber = (value: unknown): boolean => typeof value === 'number';
const isObject = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const isFactor = (value: unknown): boolean =>
  isObject(value) && 'name' in value && isText(value.name);

function listOf(isItem: (item: unknown) => boolean): (value: unknown) => boolean {
  return (value) => Array.isArray(value) && value.every(isItem);
}

const KINDS = {
  'a text': isText,
  'a number': isNumber,
  'true or false': (value: unknown) => typeof value === 'boolean',
  'a function': (value: unknown) => typeof value === 'function',
  'an object': isObject,
  'a list of texts': listOf(isText),
  'a list of runs, each a list of numbers': listOf(listOf(isNumber)),
  'a list of { name, low, high }': listOf(isFactor),
};

type Kind = keyof typeof KINDS;

/** What each option must be; null where it is checked as it is used. */
export type Kinds<Options> = Readonly<Record<keyof Options, Kind | null>>;

export const PROBLEM_KINDS: Kinds<ProblemText> = {
  model: 'a text',
  region: 'a text',
  constraints: 'a list of texts',
  total: 'a number',
};

export function checkKind(subject: string, value: unknown, kind: Kind): void {
  if (!KINDS[kind](value)) throw new Refusal(`${subject} must be ${kind}.`);
}

export function checkOptions<Options extends object>(
  options: Options,
  kinds: Kinds<Options>,
): void {
  const names = Object.keys(kinds);
  if (!isObject(options))
    throw new Refusal(`The options must be an object: { ${names.join(', ')} }.`);
  for (const [name, value] of Object.entries(options)) {
    if (!names.includes(name)) {
      const nearest = nearestName(name, names);
      const remedy = nearest ? `Did you mean "${nearest}"?` : `The options are ${list(names)}.`;
      throw new Refusal(`There is no option "${name}". ${remedy}`);
    }
    const kind = kinds[name as keyof Options];
    if (kind && value !== undefined) checkKind(`The option "${name}"`, value, kind);
  }
}
