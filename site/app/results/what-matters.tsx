import type { VNode } from 'preact';
import {
  comparisonTable,
  describeActive,
  describeComparison,
  excludesZero,
  scaleOf,
  type Comparison,
} from '../../../core/library/present/fit.ts';
import { count, list, paragraph } from '../../../core/library/present/words.ts';
import { effectsPlot, halfNormalPlot } from '../../plots/effects.ts';
import { Plot } from '../ui/parts.tsx';
import { Figures } from './figures.tsx';
import { ResponseMap, type OfPicture } from './maps.tsx';
import type { OfResponse } from './offers.tsx';

const MOST_EFFECTS = 12;

/** The plots of one response. Noise gets no map, which would show a pattern that is not there. */
export function WhatMatters(props: OfPicture): VNode {
  const { answer, response } = props;
  const { effects, verdict, name, hints, comparisons } = response;
  const isNoise = verdict === 'noise';
  const clear = effects.filter(excludesZero).map((effect) => effect.name);
  const largest = `The largest clear ${clear.length > 1 ? 'effects' : 'effect'}: ${list(clear.slice(0, 3))}.`;
  const active = describeActive(response);
  const nothing = `This model shows nothing that clearly matters for ${name}. Among many effects, one or two look real by chance.`;
  return (
    <div>
      <p>{isNoise ? active || nothing : paragraph([active, clear.length > 0 && largest])}</p>
      <div class="columns">
        <div>
          <Effects fit={answer.fit} response={response} />
        </div>
        {!isNoise && <ResponseMap {...props} />}
      </div>
      {(!isNoise || hints.length > 0) && comparisons.map((one) => <Categories comparison={one} />)}
    </div>
  );
}

function Effects({ fit, response }: OfResponse): VNode {
  const { effects, name, halfNormal } = response;
  const rest = effects.length - MOST_EFFECTS;
  const blend = fit.columns.some(({ component }) => component)
    ? '; for parts of a mixture, how far their blend lies above the average of the two extremes'
    : '';
  return (
    <>
      <figure>
        <Plot
          draw={(document) =>
            effectsPlot(effects.slice(0, MOST_EFFECTS), scaleOf(response), document)
          }
          inputs={[response]}
        />
        <figcaption>
          How far each term moves {name} over the runs.
          {effects.some(({ interval }) => interval) &&
            ' Lines are 95% intervals; a hollow dot may be only noise.'}
          {effects.some((effect) => effect.name.includes('^2')) && ' A^2 is a bend along A.'}
          {effects.some((effect) => effect.name.includes('*')) &&
            ` A*B is how much the effect of A depends on B${blend}.`}
          {rest > 0 && ` Not drawn: ${count(rest, 'smaller effect')}.`}
        </figcaption>
      </figure>
      {halfNormal && (
        <figure>
          <Plot
            draw={(document) =>
              halfNormalPlot(halfNormal, effects.filter(excludesZero).length, document)
            }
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

function Categories({ comparison }: { comparison: Comparison }): VNode {
  return (
    <div>
      <p>{describeComparison(comparison)}</p>
      <Figures label={`Adjusted means by ${comparison.factor}`} {...comparisonTable(comparison)} />
    </div>
  );
}
