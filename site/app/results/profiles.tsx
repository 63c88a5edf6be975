import type { ComponentChildren, VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { PicturedFit } from '../../../core/library/pictures.ts';
import { scaleOf, type PredictionsAt } from '../../../core/library/present/fit.ts';
import { endsOf } from '../../../core/library/present/plots.ts';
import {
  predictAt,
  profilesThrough,
  type Predictor,
} from '../../../core/library/present/predictor.ts';
import { toSetting } from '../../../core/library/present/words.ts';
import { Profile, type Mark } from './profile.tsx';

type Seen = Pick<PredictionsAt, 'responses' | 'chance'>;

interface Props {
  readonly answer: PicturedFit;
  /** Through which they pass. Default: the answer's own. */
  readonly here?: PredictionsAt;
  /** What stands under each factor's profiles. */
  readonly control?: (axis: number) => ComponentChildren;
  /** The place of the one response to show, without the chance. */
  readonly only?: number;
}

/** The places of the responses that have a profile. That of noise would show a pattern that is not there. */
export function profiledIn({ fit: { responses, specs } }: PicturedFit): number[] {
  return [...responses.keys()].filter(
    (i) =>
      responses[i].verdict !== 'noise' || specs.some((own) => own.response === responses[i].name),
  );
}

/** The lowest and highest settings that may be advised. */
export function settingEnds({ factors, problem }: Predictor, axis: number): [number, number] {
  const factor = factors[axis];
  if (factor.categories) return [factor.low, factor.high];
  const { low, high } = endsOf(problem, axis);
  return [toSetting(factor, low), toSetting(factor, high)];
}

/** A column for each factor, with a row for each response and one for the chance. */
export function Profiles({ answer, here: given, control, only }: Props): VNode | null {
  const { fit, predictor, pictures, settings } = answer;
  const first = useMemo(() => profilesThrough(predictor, settings), [answer]);
  const here = given ?? predictAt(predictor, settings);
  const profiles = here.settings === settings ? first : profilesThrough(predictor, here.settings);
  const shown = profiledIn(answer).filter((i) => i === (only ?? i));
  if (shown.length === 0) return null;

  const rows = shown.map((i) => {
    const limits = fit.specs.find(({ response }) => response === fit.responses[i].name);
    const read = ({ responses }: Seen): Omit<Mark, 'setting'> => ({
      value: responses[i].expected,
      interval: responses[i].meanInterval,
    });
    // With the first profiles in it, the axis seldom moves while a setting does.
    const values = [...first.flat(), ...profiles.flat()]
      .map(read)
      .flatMap(({ value, interval }) => [value, ...(interval ?? [])])
      .concat(limits?.low ?? [], limits?.high ?? [])
      .filter(Number.isFinite);
    const range = [Math.min(...values), Math.max(...values)] as const;
    const quantity = scaleOf({ ...fit.responses[i], scale: 'plain' });
    return { quantity, range, limits, read, bend: pictures[i].bend };
  });
  const chance = {
    quantity: 'Chance [%]',
    range: [0, 100] as const,
    limits: { low: 100 * fit.chanceWanted, high: null },
    read: (seen: Seen): Omit<Mark, 'setting'> => ({
      value: 100 * (seen.chance ?? 0),
      interval: null,
    }),
    bend: rows.find(({ limits, bend }) => limits && bend !== undefined)?.bend,
  };
  const all = here.chance === null || only !== undefined ? rows : [...rows, chance];
  return (
    <figure>
      <div class="profiles">
        {fit.columns.map((factor, axis) => (
          <div>
            <div>
              {all.map(({ read, bend, ...row }, i) => (
                <Profile
                  {...row}
                  factor={factor}
                  ends={settingEnds(predictor, axis)}
                  marks={profiles[axis]
                    .filter((_, step, { length }) => axis !== bend || step % (length - 1) === 0)
                    .map((point) => ({ setting: point.setting, ...read(point) }))}
                  here={{ setting: here.settings[axis], ...read(here) }}
                  isLast={i === all.length - 1}
                />
              ))}
            </div>
            {control?.(axis)}
          </div>
        ))}
      </div>
      <figcaption>
        What to expect as one factor moves and the others stay at their dots, with the 95% interval
        of the mean.
        {rows.some(({ limits }) => limits) && ' Dashed lines are what you asked for.'}
        {fit.columns.some(({ component }) => component) &&
          ' As a component moves, the others keep their proportions.'}
        {rows.some(({ bend }) => bend !== undefined) &&
          ' The runs cannot tell which factor bends, so between the ends of the ranges this is only a guess.'}
      </figcaption>
    </figure>
  );
}
