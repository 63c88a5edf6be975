import type { ResponseFit } from '../../../core/analysis/answer.ts';
import { excludesZero, scaleOf } from '../../../core/analysis/tables.ts';
import { axesOfKind, spanOf } from '../../../core/problem/axes.ts';
import { basisOf } from '../../../core/problem/basis.ts';
import { dot } from '../../../core/region/half-spaces.ts';
import type { Point } from '../../../core/region/points.ts';
import { count, list, paragraph } from '../../../core/words.ts';
import { contourMapPlot } from '../../plots/contour-map.ts';
import { effectsPlot, halfNormalPlot } from '../../plots/effects.ts';
import { planesAmong } from '../../plots/plane.ts';
import { profilePlot } from '../../plots/profile.ts';
import { field, select } from '../controls.ts';
import { el } from '../dom.ts';
import type { Answer, Picture } from './worker.ts';

const MOST_EFFECTS = 12;

function effectsFigure(response: ResponseFit, isMixture: boolean): HTMLElement {
  const { effects, name } = response;
  const rest = effects.length - MOST_EFFECTS;
  const caption = paragraph([
    `How far each term moves ${name} over the runs.`,
    effects.some(({ interval }) => interval) &&
      'Lines are 95% intervals; a hollow dot may be only noise.',
    effects.some((effect) => effect.name.includes('^2')) && 'A^2 is a bend along A.',
    effects.some((effect) => effect.name.includes('*')) &&
      `A*B is how much the effect of A depends on B${isMixture ? '; for parts of a mixture, how far their blend lies above the average of the two extremes' : ''}.`,
    rest > 0 && `The details list ${count(rest, 'smaller effect')}.`,
  ]);
  return el(
    'figure',
    {},
    effectsPlot(effects.slice(0, MOST_EFFECTS), scaleOf(response), document),
    el('figcaption', {}, caption),
  );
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

function mapFigure(
  { fit, at }: Answer,
  response: ResponseFit,
  picture: Picture,
  valueAt: (point: Point) => number,
): HTMLElement | '' {
  const { columns: factors, best } = fit;
  const choices = mapChoices(picture, at);
  if (choices.length === 0) return '';
  const choice = select(
    choices.map((axes) => list(axes.map((axis) => factors[axis].name))),
    0,
  );
  const figure = el('figure');
  const draw = (): void => {
    const axes = choices[choice.selectedIndex];
    const power = powerOf(response);
    const quantity = `Predicted ${scaleOf({ ...response, scale: 'plain' })}${power ? `, in units of 1e${power}` : ''}`;
    const scaled = (point: Point): number => valueAt(point) / 10 ** power;
    const plot = contourMapPlot(
      { ...picture, factors, axes, at, valueAt: scaled, quantity, star: best && at },
      document,
    );
    const caption = paragraph([
      best
        ? `The star is the best ${best.desirability === null ? 'setting' : 'balance of all your goals'}, and the dots are your runs.`
        : 'The dots are your runs.',
      factors.length > axes.length &&
        `The other factors are at their ${best ? 'best' : 'middle'} settings; the runs’ own may differ.`,
    ]);
    figure.replaceChildren(
      plot ?? '',
      el(
        'figcaption',
        {},
        plot ? caption : 'The limits leave these factors no room to move together here.',
      ),
    );
  };
  choice.addEventListener('change', draw);
  draw();
  return el(
    'div',
    { class: 'map' },
    choices.length > 1 ? el('div', { class: 'no-print' }, field('Map of', choice)) : '',
    figure,
  );
}

function profilesFigure(
  { fit, at }: Answer,
  { name }: ResponseFit,
  { profiles }: Picture,
  there: number,
): HTMLElement {
  const values = profiles
    .flat()
    .flatMap(({ predicted, interval }) => [predicted, ...(interval ?? [])]);
  const range = [Math.min(...values), Math.max(...values)] as const;
  const plots = fit.columns.map((factor, i) =>
    profilePlot(
      { profile: profiles[i], factor, quantity: name, range, star: fit.best && [at[i], there] },
      document,
    ),
  );
  const caption = paragraph([
    `Predicted ${name} as one factor moves and the others stay at their ${fit.best ? 'best' : 'middle'} settings, with its 95% interval.`,
    fit.columns.some(({ component }) => component) &&
      'As a component moves, the others keep their proportions.',
  ]);
  return el(
    'figure',
    {},
    el('div', { class: 'profiles' }, ...plots),
    el('figcaption', {}, caption),
  );
}

/** The plots of one response. Noise gets no map, which would show a pattern that is not there. */
export function whatMatters(answer: Answer, index: number): (HTMLElement | string)[] {
  const [response, picture] = [answer.fit.responses[index], answer.pictures[index]];
  const { effects, halfNormal, verdict, logarithm } = response;
  const basis = basisOf(picture.problem);
  const valueAt = (point: Point): number => {
    const value = dot(basis.rowOf(point), picture.coefficients);
    return logarithm ? Math.exp(value) : value;
  };
  const isMixture = answer.fit.columns.some(({ component }) => component);
  const clear = effects.filter(excludesZero);
  const lenth = halfNormal
    ? el(
        'figure',
        {},
        halfNormalPlot(halfNormal, clear.length, document),
        el(
          'figcaption',
          {},
          'Half-normal plot: effects that are only noise lie near the line, and real ones well above it.',
        ),
      )
    : '';
  if (verdict === 'noise') {
    return [
      el(
        'p',
        {},
        `This model shows nothing that clearly matters for ${response.name}. Among many effects, one or two look real by chance.`,
      ),
      el('div', { class: 'columns' }, effectsFigure(response, isMixture), lenth),
    ];
  }
  const largest = list(clear.slice(0, 3).map(({ name }) => name));
  return [
    largest &&
      el(
        'p',
        {},
        `The largest clear ${clear.length > 1 ? 'effects' : 'effect'} on ${response.name}: ${largest}.`,
      ),
    el(
      'div',
      { class: 'columns' },
      el('div', {}, effectsFigure(response, isMixture), lenth),
      mapFigure(answer, response, picture, valueAt),
    ),
    profilesFigure(answer, response, picture, valueAt(answer.at)),
  ];
}
