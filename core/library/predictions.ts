// The settings at which a fit is asked to predict: those that are typed, and rows with no result.
import type { PredictionsAt } from '../analysis/answer.ts';
import { predictAt, type Predictor } from '../analysis/predictor/predictor.ts';
import { matchingName } from '../names.ts';
import { toSetting, type Factor } from '../problem/factor.ts';
import { codeRun } from '../problem/levels.ts';
import { fromFree, toFree } from '../problem/space.ts';
import { Refusal } from '../refusal.ts';
import type { Analysis } from '../analysis/analyse.ts';
import type { Aims } from '../study/edits.ts';
import { figure, quote, quoted } from '../words.ts';
import { readNumber } from './typed/numbers.ts';

type Typed = NonNullable<Aims['at']>[number];

/** As a share of the total: three times 0.33 will do for 1. */
const BLEND_ROUNDING = 0.011;

/** In a list, a number for a category is its index, as in `best.settings`. By name, it is its label. */
function settingOf({ name, categories }: Factor, value: string | number, isIndex: boolean): number {
  if (!categories) {
    const setting = typeof value === 'string' ? readNumber(value) : value;
    if (Number.isFinite(setting)) return setting;
    throw new Refusal(`${quote(name)} needs a number to predict at, not ${quote(String(value))}.`);
  }
  const index =
    isIndex && typeof value === 'number'
      ? value
      : categories.findIndex((own) => own === matchingName(String(value), categories));
  if (index in categories) return index;
  throw new Refusal(
    `${quote(name)} has no category ${quote(String(value))}. It has ${quoted(categories)}.`,
  );
}

function inOrder(names: readonly string[], typed: Typed): readonly (string | number)[] {
  if (Array.isArray(typed)) {
    if (typed.length === names.length) return typed as readonly (string | number)[];
    throw new Refusal(`To predict, give one setting for each of ${quoted(names)}.`);
  }
  const given = new Map<string, string | number>();
  for (const [own, value] of Object.entries(typed)) {
    const name = matchingName(own, names);
    if (name === undefined)
      throw new Refusal(`${quote(own)} is no factor that can be set. Those are ${quoted(names)}.`);
    given.set(name, value);
  }
  const missing = names.filter((name) => !given.has(name));
  if (missing.length > 0)
    throw new Refusal(`To predict, give a setting of ${quoted(missing)} too.`);
  return names.map((name) => given.get(name) ?? NaN);
}

/** A mixture's model means nothing where the amounts do not make the total. */
function checkBlend({ factors, problem }: Predictor, settings: readonly number[]): void {
  const components = [...factors.keys()].filter((i) => factors[i].component);
  if (components.length === 0) return;
  const sum = (amounts: readonly number[]): number =>
    components.reduce((total, i) => total + amounts[i], 0);
  const inside = fromFree(problem, toFree(problem, codeRun(factors, settings)));
  const total = sum(inside.map((x, i) => toSetting(factors[i], x)));
  if (Math.abs(sum(settings) - total) > BLEND_ROUNDING * total)
    throw new Refusal(
      `The amounts to predict at make ${figure(sum(settings), 6)}, but a blend makes ${figure(total, 6)}.`,
    );
}

/** First at the settings that were asked for, and then at the rows that have no result at all. */
export function predictionsOf(
  { predictor, design, fit }: Analysis,
  at: readonly Typed[] = [],
): PredictionsAt[] {
  const { factors, rows, points } = design;
  const names = factors.map(({ name }) => name);
  const asked = at.map((typed) =>
    inOrder(names, typed).map((value, i) => settingOf(factors[i], value, Array.isArray(typed))),
  );
  for (const settings of asked) checkBlend(predictor, settings);
  const leftOut = fit.responses.map((response) => new Set(response.leftOut));
  const unmeasured = [...rows.keys()].filter((run) => leftOut.every((own) => own.has(rows[run])));
  return [
    ...asked.map((settings) => predictAt(predictor, settings)),
    ...unmeasured.map((run) => ({
      ...predictAt(
        predictor,
        points[run].map((x, i) => toSetting(factors[i], x)),
      ),
      row: rows[run],
    })),
  ];
}
