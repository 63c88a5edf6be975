import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { excludesZero, scaleOf, type ResponseFit } from '../../../core/library/present/fit.ts';
import { axesOfKind, basisOf, dot, endsOf, spanOf } from '../../../core/library/present/plots.ts';
import { count, list, type Point } from '../../../core/library/present/words.ts';
import type { ResponsePicture as Picture } from '../../../core/library/pictures.ts';
import { contourMapPlot, rangeOfMap } from '../../plots/contour-map.ts';
import { effectsPlot, halfNormalPlot } from '../../plots/effects.ts';
import { planesAmong } from '../../plots/plane.ts';
import { profilePlot } from '../../plots/profile.ts';
import { Field, numbered, Select } from '../ui/fields.tsx';
import { Plot } from '../ui/parts.tsx';
import type { OfResponse } from './trust.tsx';

const MOST_EFFECTS = 12;

interface Props extends OfResponse {
  readonly picture: Picture;
  /** The best settings, or else the middle of the region; coded. */
  readonly at: Point;
}

/** The plots of one response. Noise gets no map, which would show a pattern that is not there. */
export function WhatMatters(props: Props): VNode {
  const { effects, verdict, name } = props.response;
  if (verdict === 'noise') {
    return (
      <div>
        <p>
          This model shows nothing that clearly matters for {name}. Among many effects, one or two
          look real by chance.
        </p>
        <div class="columns">
          <Effects {...props} />
        </div>
      </div>
    );
  }
  const clear = effects.filter(excludesZero).map((effect) => effect.name);
  return (
    <div>
      {clear.length > 0 && (
        <p>
          The largest clear {clear.length > 1 ? 'effects' : 'effect'} on {name}:{' '}
          {list(clear.slice(0, 3))}.
        </p>
      )}
      <div class="columns">
        <div>
          <Effects {...props} />
        </div>
        <ResponseMap {...props} />
      </div>
      <Profiles {...props} />
    </div>
  );
}

function Effects({ fit, response }: Props): VNode {
  const { effects, name, halfNormal } = response;
  const rest = effects.length - MOST_EFFECTS;
  const blend = fit.columns.some(({ component }) => component)
    ? '; for parts of a mixture, how far their blend lies above the average of the two extremes'
    : '';
  return (
    <>
      <figure>
        <Plot
          draw={() => effectsPlot(effects.slice(0, MOST_EFFECTS), scaleOf(response), document)}
          inputs={[response]}
        />
        <figcaption>
          How far each term moves {name} over the runs.
          {effects.some(({ interval }) => interval) &&
            ' Lines are 95% intervals; a hollow dot may be only noise.'}
          {effects.some((effect) => effect.name.includes('^2')) && ' A^2 is a bend along A.'}
          {effects.some((effect) => effect.name.includes('*')) &&
            ` A*B is how much the effect of A depends on B${blend}.`}
          {rest > 0 && ` The details list ${count(rest, 'smaller effect')}.`}
        </figcaption>
      </figure>
      {halfNormal && (
        <figure>
          <Plot
            draw={() => halfNormalPlot(halfNormal, effects.filter(excludesZero).length, document)}
            inputs={[response]}
          />
          <figcaption>
            Half-normal plot: effects that are only noise lie near the line, and real ones well
            above it.
          </figcaption>
        </figure>
      )}
    </>
  );
}

function predictorOf({ picture, response }: Props): (point: Point) => number {
  const basis = basisOf(picture.problem);
  return (point) => {
    const value = dot(basis.rowOf(point), picture.coefficients);
    return response.logarithm ? Math.exp(value) : value;
  };
}

/** The sets of axes that a map can span, in the order of how much they matter. */
function mapChoices({ problem: { axes }, profiles }: Picture, at: Point): number[][] {
  const swing = (axis: number): number => {
    const values = profiles[axis].map(({ predicted }) => predicted);
    return Math.max(...values) - Math.min(...values);
  };
  const share = (axis: number): number => spanOf(axes[axis]) * (at[axis] + 1);
  return planesAmong(
    axesOfKind(axes, 'component').sort((a, b) => share(b) - share(a)),
    axesOfKind(axes, 'numeric').sort((a, b) => swing(b) - swing(a)),
  );
}

/** The power of ten to take out of very large or small results, so that a map's key has room for them. */
function powerOf({ residuals }: ResponseFit): number {
  const largest = residuals.reduce((most, { observed }) => Math.max(most, Math.abs(observed)), 0);
  const digits = Math.log10(largest);
  return digits >= 5 || digits < -2 ? 3 * Math.floor(digits / 3) : 0;
}

function ResponseMap(props: Props): VNode | null {
  const { fit, response, picture, at } = props;
  const { columns: factors, best } = fit;
  const [chosen, choose] = useState(0);
  const choices = mapChoices(picture, at);
  if (choices.length === 0) return null;
  const axes = choices.at(chosen) ?? choices[0];
  const names = choices.map((own) => list(own.map((axis) => factors[axis].name)));
  const [power, predict] = [powerOf(response), predictorOf(props)];
  const quantity = `Predicted ${scaleOf({ ...response, scale: 'plain' })}${power ? `, in units of 1e${power}` : ''}`;
  const valueAt = (point: Point): number => predict(point) / 10 ** power;
  const map = { ...picture, factors, axes, at, valueAt, quantity, star: best && at };
  return (
    <div class="map">
      {choices.length > 1 && (
        <Field label="Map of" class="no-print">
          <Select options={numbered(names)} value={choices.indexOf(axes)} onValue={choose} />
        </Field>
      )}
      <figure>
        <Plot draw={() => contourMapPlot(map, document)} inputs={[response, chosen]} />
        {rangeOfMap(map) ? (
          <figcaption>
            {best
              ? `The star is the best ${best.desirability === null ? 'setting' : 'balance of all your goals'}, and the dots are your runs.`
              : 'The dots are your runs.'}
            {factors.length > axes.length &&
              ` The other factors are at their ${best ? 'best' : 'middle'} settings; the runs’ own may differ.`}
          </figcaption>
        ) : (
          <figcaption>The limits leave these factors no room to move together here.</figcaption>
        )}
      </figure>
    </div>
  );
}

function Profiles(props: Props): VNode {
  const { fit, response, picture, at } = props;
  const values = picture.profiles
    .flat()
    .flatMap(({ predicted, interval }) => [predicted, ...(interval ?? [])]);
  const common = {
    quantity: response.name,
    range: [Math.min(...values), Math.max(...values)] as const,
  };
  const there = predictorOf(props)(at);
  const draw = (i: number): Node =>
    profilePlot(
      {
        ...common,
        profile: picture.profiles[i],
        factor: fit.columns[i],
        ends: endsOf(picture.problem, i),
        star: fit.best && [at[i], there],
      },
      document,
    );
  return (
    <figure>
      <div class="profiles">
        {fit.columns.map((_, i) => (
          <Plot draw={() => draw(i)} inputs={[response]} />
        ))}
      </div>
      <figcaption>
        Predicted {response.name} as one factor moves and the others stay at their{' '}
        {fit.best ? 'best' : 'middle'} settings, with its 95% interval.
        {fit.columns.some(({ component }) => component) &&
          ' As a component moves, the others keep their proportions.'}
      </figcaption>
    </figure>
  );
}
