// The responses' limits and weights, and the chance with which a run must meet the limits.
import { defined } from '../fields.ts';
import { Refusal } from '../refusal.ts';
import { quote } from '../words.ts';
import type { Aims } from './edits.ts';
import type { Response } from './schema.ts';

export const USUAL_CHANCE = 0.95;

function hasEnds(limits?: NonNullable<Aims['specs']>[string]): boolean {
  return typeof (limits?.low ?? limits?.high) === 'number';
}

/** The responses that are given limits, under the names that were typed. */
export function limitedIn({ specs = {} }: Aims): string[] {
  return Object.keys(specs).filter((name) => hasEnds(specs[name]));
}

export function checkChance(chance: number | undefined): number | undefined {
  if (chance === undefined || (chance > 0 && chance < 1)) return chance;
  throw new Refusal(`The chance must lie between 0 and 1, as 0.95 does, not ${chance}.`);
}

function check({ name, limits = {}, weight = 1 }: Response): void {
  const { low = -Infinity, high = Infinity } = limits;
  if (![limits.low ?? 0, limits.high ?? 0].every(Number.isFinite))
    throw new Refusal(`A limit of ${quote(name)} is not a number. Leave out an end that is open.`);
  if (low >= high)
    throw new Refusal(
      `The low limit of ${quote(name)}, ${low}, must be below its high one, ${high}.`,
    );
  if (!(weight > 0 && Number.isFinite(weight)))
    throw new Refusal(`The weight of ${quote(name)} must be a number above 0.`);
}

/** What is given now counts for its own response alone, so that no limit is lost unseen. `{}` clears all. */
export function withSpecs(
  responses: readonly Response[],
  saved: readonly Response[],
  { specs, weights }: Aims,
  nameOf: (typed: string) => string,
): Response[] {
  const edited = <Value>(
    name: string,
    given: Readonly<Record<string, Value>> | undefined,
    before: Value | undefined,
  ): Value | undefined => {
    const entries = Object.entries(given ?? {});
    const own = entries.filter(([typed]) => nameOf(typed) === name);
    if (own.length > 1) throw new Refusal(`${quote(name)} is named twice. Name it once.`);
    return own.at(0)?.[1] ?? (given && entries.length === 0 ? undefined : before);
  };
  const aimless = Object.keys(weights ?? {})
    .map(nameOf)
    .find((name) => responses.every((own) => own.name !== name || own.goal === undefined));
  if (aimless !== undefined)
    throw new Refusal(`${quote(aimless)} has a weight but no goal. Give it a goal too.`);
  return responses.map((response) => {
    const { name, goal } = response;
    const before = saved.find((own) => own.name === name);
    const limits = edited(name, specs, before?.limits);
    const own = defined({
      ...response,
      weight: goal === undefined ? undefined : edited(name, weights, before?.weight),
      limits: hasEnds(limits)
        ? defined({ low: limits?.low ?? undefined, high: limits?.high ?? undefined })
        : undefined,
    });
    check(own);
    return own;
  });
}
