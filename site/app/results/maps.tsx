import type { ComponentChildren, VNode } from 'preact';
import { useContext, useMemo, useState } from 'preact/hooks';
import type { PicturedFit } from '../../../core/library/pictures.ts';
import { scaleOf, withUnit, type ResponseFit } from '../../../core/library/present/fit.ts';
import { axesOfKind, spanOf } from '../../../core/library/present/plots.ts';
import { expectedOf, profilesThrough } from '../../../core/library/present/predictor.ts';
import { list, toSetting, type Point } from '../../../core/library/present/words.ts';
import { chanceMapPlot, middleOfWindow } from '../../plots/chance-map.ts';
import { contourMapPlot, rangeOfMap } from '../../plots/contour-map.ts';
import { tickOf } from '../../plots/factor-axis.ts';
import { planesAmong } from '../../plots/plane.ts';
import { Field, numbered, Select } from '../ui/fields.tsx';
import { OnPaper, Plot } from '../ui/parts.tsx';

export interface OfPicture {
  readonly answer: PicturedFit;
  readonly response: ResponseFit;
}

const NO_ROOM = 'The constraints leave these factors no room to move together here.';

/** The sets of axes that a map can span, in the order of how much they matter to these responses. */
function planesFor(answer: PicturedFit, responses: readonly number[]): number[][] {
  const { predictor, settings, at, pictures } = answer;
  const { axes } = predictor.problem;
  const profiles = profilesThrough(predictor, settings);
  const swings = responses.map((i) =>
    profiles.map((profile) => {
      const values = profile.map((point) => point.responses[i].expected);
      return Math.max(...values) - Math.min(...values);
    }),
  );
  const swing = (axis: number): number =>
    swings.reduce((sum, own) => sum + own[axis] / (Math.max(...own) || 1), 0);
  const share = (axis: number): number => spanOf(axes[axis]) * (at[axis] + 1);
  // A map would pin a bend on one factor, which the runs cannot do.
  const isKnown = responses.every((i) => pictures[i].bend === undefined);
  return planesAmong(
    axesOfKind(axes, 'component').sort((a, b) => share(b) - share(a)),
    isKnown ? axesOfKind(axes, 'numeric').sort((a, b) => swing(b) - swing(a)) : [],
  );
}

interface ChoiceProps {
  readonly answer: PicturedFit;
  readonly label: string;
  /** The places of the responses that the map is about. */
  readonly responses: readonly number[];
  readonly children: (axes: readonly number[]) => ComponentChildren;
}

function ChosenMap({ answer, label, responses, children }: ChoiceProps): VNode | null {
  const [chosen, choose] = useState(0);
  const isOnPaper = useContext(OnPaper);
  const choices = useMemo(() => planesFor(answer, responses), [answer, String(responses)]);
  if (choices.length === 0) return null;
  const axes = choices.at(chosen) ?? choices[0];
  const names = choices.map((own) => list(own.map((axis) => answer.fit.columns[axis].name)));
  return (
    <div class="map">
      {choices.length > 1 && !isOnPaper && (
        <Field label={label} class="no-print">
          <Select options={numbered(names)} value={choices.indexOf(axes)} onValue={choose} />
        </Field>
      )}
      <figure>{children(axes)}</figure>
    </div>
  );
}

/** The power of ten to take out of very large or small results, so that a map's key has room for them. */
function powerOf({ residuals }: ResponseFit): number {
  const largest = residuals.reduce((most, { observed }) => Math.max(most, Math.abs(observed)), 0);
  const digits = Math.log10(largest);
  return digits >= 5 || digits < -2 ? 3 * Math.floor(digits / 3) : 0;
}

export function ResponseMap({ answer, response }: OfPicture): VNode {
  const { fit, predictor, pictures, at } = answer;
  const { columns: factors, best } = fit;
  const [index, power] = [fit.responses.indexOf(response), powerOf(response)];
  const map = {
    ...{ problem: predictor.problem, factors, at, points: pictures[index].points },
    valueAt: (point: Point): number => expectedOf(predictor.forecasts[index], point) / 10 ** power,
    quantity: `Expected ${scaleOf({ ...response, scale: 'plain' })}${power ? `, in units of 1e${power}` : ''}`,
    star: best && at,
  };
  return (
    <ChosenMap answer={answer} label="Map of" responses={[index]}>
      {(axes) => (
        <>
          <Plot
            draw={(document) => contourMapPlot({ ...map, axes }, document)}
            inputs={[response, axes]}
          />
          {rangeOfMap({ ...map, axes }) ? (
            <figcaption>
              {best
                ? `The star is the best ${best.desirability === null ? 'setting' : 'balance of all your goals'}, and the dots are your runs.`
                : 'The dots are your runs.'}
              {factors.length > axes.length &&
                ` The other factors are at their ${best ? 'best' : 'middle'} settings; the runs’ own may differ.`}
            </figcaption>
          ) : (
            <figcaption>{NO_ROOM}</figcaption>
          )}
        </>
      )}
    </ChosenMap>
  );
}

/** Shaded by the chance of meeting all limits, through the window if there is one. */
export function ChanceMap({ answer }: { answer: PicturedFit }): VNode {
  const { fit, predictor, pictures } = answer;
  const { columns, window: ranges, specs, responses, chanceWanted } = fit;
  const limited = specs.map(({ response }) => responses.findIndex(({ name }) => name === response));
  const at = ranges ? middleOfWindow(predictor, ranges, answer.at) : answer.at;
  const map = { predictor, specs, chanceWanted, ranges, at, star: answer.at };
  const held = (axes: readonly number[]): string =>
    list(
      columns.flatMap((factor, i) =>
        axes.includes(i)
          ? []
          : `${factor.name} = ${factor.categories?.[at[i]] ?? withUnit(tickOf(factor, toSetting(factor, at[i])), factor.unit)}`,
      ),
    );
  return (
    <ChosenMap answer={answer} label="Map of the chance over" responses={limited}>
      {(axes) => (
        <>
          <Plot
            draw={(document) =>
              chanceMapPlot({ ...map, axes, points: pictures[limited[0]].points }, document) ??
              document.createTextNode(NO_ROOM)
            }
            inputs={[answer, axes]}
          />
          <figcaption>
            {ranges && 'The bold outline is the window. '}A dashed line is where a response is
            expected to reach its limit, so half of the runs there would miss it. The star is the{' '}
            {fit.best?.shortfall ? 'nearest' : 'best'} setting, and the dots are your runs.
            {held(axes) &&
              ` The map is for ${held(axes)}; the star’s and the runs’ own may differ.`}
          </figcaption>
        </>
      )}
    </ChosenMap>
  );
}
