// What the runs along a path of steepest ascent have shown.
import type { Ascent, Fit } from '../analysis/answer.ts';
import { describeSettings } from '../analysis/words.ts';
import { toSettings } from '../problem/factor.ts';
import { extremesOf } from '../sheets/coding.ts';
import { paragraph } from '../words.ts';
import type { Opened } from './open.ts';

type ValueOf = (response: string) => number;

/** Higher is better. NaN if a result is lacking, and -Infinity if one is outside its limits. */
function meritOf({ goals, specs, responses }: Fit, valueOf: ValueOf): number {
  const merit = goals.reduce((sum, goal) => {
    const own = responses.find(({ name }) => name === goal.response);
    if (!own || own.verdict === 'noise') return sum;
    const { low, high } = extremesOf(own.residuals.map(({ observed }) => observed));
    const value = valueOf(goal.response);
    const gain =
      goal.aim === 'target'
        ? -Math.abs(value - goal.target)
        : goal.aim === 'maximise'
          ? value
          : -value;
    return sum + ((goal.weight ?? 1) * gain) / (high - low);
  }, 0);
  const fails = specs.some(
    ({ response, low, high }) =>
      valueOf(response) < (low ?? -Infinity) || valueOf(response) > (high ?? Infinity),
  );
  if (fails) return -Infinity;
  return specs.some(({ response }) => Number.isNaN(valueOf(response))) ? NaN : merit;
}

/** Null until a run on the path has its results. `path` holds those runs, from 0. */
export function ascentOf(opened: Opened, fit: Fit, path: readonly number[]): Ascent | null {
  const { reading, experiment } = opened;
  const { best, columns } = fit;
  const settings = toSettings(experiment.factors, experiment.points);
  const made = path.flatMap((run) => {
    const valueOf: ValueOf = (name) =>
      reading.responses.find((own) => own.name === name)?.values[run] ?? NaN;
    const merit = meritOf(fit, valueOf);
    const own = settings[run].filter((_, i) => !fit.noise.includes(experiment.factors[i].name));
    return Number.isNaN(merit) ? [] : [{ row: reading.rows[run], settings: own, merit }];
  });
  if (made.length === 0 || !best) return null;
  const top = made.reduce((a, b) => (b.merit > a.merit ? b : a));
  const before = meritOf(
    { ...fit, specs: [] },
    (name) => best.responses.find((own) => own.name === name)?.expected ?? NaN,
  );
  if (!(top.merit > before))
    return {
      ...{ row: null, settings: best.rounded, isStillRising: false },
      text: `No run on the path of steepest ascent ${fit.specs.length > 0 ? 'met the limits and ' : ''}did better than these settings should, so the peak may be near them.`,
    };
  const isStillRising = top === made.at(-1);
  return {
    ...{ row: top.row, settings: top.settings, isStillRising },
    text: paragraph([
      `On the path of steepest ascent, row ${top.row} did best, and better than the fit expects within the ranges: ${describeSettings(columns, top.settings)}.`,
      isStillRising && 'It is the last one made, so the path may rise further.',
    ]),
  };
}

export function adviceAfter({ row, isStillRising }: Ascent): string {
  if (isStillRising) return 'Go on along the path, until the results stop improving.';
  return `Make a design around ${row === null ? 'the best settings' : `row ${row}`}, which can find the peak.`;
}
