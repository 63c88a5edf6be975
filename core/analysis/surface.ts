import { basisOf, type Basis, type Effect } from '../problem/basis.ts';
import type { Problem } from '../problem/problem.ts';
import { termName } from '../problem/terms.ts';
import { dot } from '../region/half-spaces.ts';
import type { Point } from '../region/points.ts';
import { normalCritical } from '../report/distributions.ts';
import { isBaseline } from '../report/precision/effect-size.ts';
import type { Prediction } from './answer.ts';
import { noiseCoefficients, varianceOf } from './nuisances.ts';
import { ALPHA, Regression, unit, type Interval, type Noise } from './regression/regression.ts';
import { residualsOf, type Residuals } from './regression/residuals.ts';
import { withColumns, type Observations, type Strata } from './regression/strata.ts';
import { observationsOf, type Sample } from './sample.ts';

/** One model fitted to one response. */
export class ResponseSurface {
  readonly sample: Sample;
  /** With the terms that were fitted. */
  readonly problem: Problem;
  readonly basis: Basis;
  readonly regression: Regression;
  readonly data: Observations;
  /** The model that this one was simplified from. */
  source?: ResponseSurface;
  readonly #kept: readonly Effect[];
  readonly #assumed: Noise | null;
  #residuals?: Residuals;

  /** `kept` are effects of the design's whole model. */
  constructor(sample: Sample, kept: readonly Effect[], assumed: Noise | null = null) {
    const whole = sample.design.problem;
    this.sample = sample;
    this.#kept = kept;
    this.#assumed = assumed;
    this.problem = { ...whole, model: { ...whole.model, terms: kept.map(({ term }) => term) } };
    this.basis = basisOf(this.problem);
    this.data = observationsOf(this.problem, sample.design.points, sample.design.onRow);
    this.regression = new Regression(this.#strataOf(0), this.basis.p, assumed);
  }

  #strataOf(response: number): Strata {
    const { strata, design } = this.sample;
    const columns = this.#kept.flatMap((effect) => effect.columns);
    return withColumns(strata, [...columns, basisOf(design.problem).p + response]);
  }

  get residuals(): Residuals {
    return (this.#residuals ??= residualsOf(this.data, this.sample.values, this.regression));
  }

  without(dropped: readonly Effect[]): ResponseSurface {
    const kept = this.#kept.filter((_, i) => !dropped.includes(this.basis.effects[i]));
    const simpler = new ResponseSurface(this.sample, kept, this.#assumed);
    simpler.source = this.source ?? this;
    return simpler;
  }

  /** The same terms fitted to the logarithm, or to the plain values if this fit is on a scale. */
  onOtherScale(): Regression {
    return new Regression(this.#strataOf(1), this.basis.p);
  }

  nameOf({ term }: Pick<Effect, 'term'>): string {
    if (this.isBend({ term })) return 'Curvature';
    const names = this.sample.design.factors.map(({ name }) => name);
    return termName(term, names, this.problem.axes);
  }

  isBend({ term }: Pick<Effect, 'term'>): boolean {
    return term.length === 2 && term.every((axis) => axis === this.sample.design.bend);
  }

  /** The intercept, or a mixture's linear terms, which hold the response's level between them. */
  isLevel({ term }: Effect): boolean {
    return isBaseline(term, this.problem.axes);
  }

  contrastsOf({ columns }: Effect): Float64Array[] {
    return columns.map((column) => unit(this.basis.p, column));
  }

  /** Each component of a mixture against the first. */
  blendingContrasts(): Float64Array[] {
    const [first, ...others] = this.basis.effects.filter((effect) => this.isLevel(effect));
    return others.map((effect) => this.contrastsOf(effect)[0].with(first.columns[0], -1));
  }

  /** The contrast of one point's prediction with another's. */
  change(from: Point, to: Point): number[] {
    const before = this.basis.rowOf(from);
    return this.basis.rowOf(to).map((value, j) => value - before[j]);
  }

  /** The fitted value, on the scale that was fitted. */
  at(point: Point): number {
    return dot(this.regression.coefficients, this.basis.rowOf(point));
  }

  /** A fitted figure in the response's own units, and within its bounds. */
  toResponse(value: number): number {
    const { scale, bounds } = this.sample;
    return Math.min(bounds[1], Math.max(bounds[0], scale.from(value)));
  }

  /** For each column, what the sample's offset adds to its coefficient. */
  offsets(): number[] {
    return this.basis.effects.flatMap((effect) =>
      effect.columns.map(() => (this.isLevel(effect) ? this.sample.scale.offset : 0)),
    );
  }

  /** In coded units, for the response on its scale. */
  coefficients(): Float64Array {
    const offsets = this.offsets();
    return this.regression.coefficients.map((value, j) => value + offsets[j]);
  }

  /** The variance that the noise factors add to one run at a point, on the scale that was fitted. */
  noiseVariance(point: Point): number {
    const { noise } = this.sample.design;
    if (!noise) return 0;
    return varianceOf(
      noise,
      noiseCoefficients(this).map(({ estimate }) => estimate),
      point,
    );
  }

  /** The interval for one run, which meets the noise factors wherever they happen to be. */
  #underNoise(interval: Interval, point: Point): Interval {
    if (!this.sample.design.noise) return interval;
    const [middle, half] = [(interval[0] + interval[1]) / 2, (interval[1] - interval[0]) / 2];
    const margin = Math.hypot(half, normalCritical(ALPHA) * Math.sqrt(this.noiseVariance(point)));
    return [middle - margin, middle + margin];
  }

  /** At settings that were fixed beforehand, where least squares has no bias. */
  predict(point: Point): Prediction {
    const row = this.basis.rowOf(point);
    const [mean, single] = [false, true].map((newRun) => this.regression.estimate(row, newRun));
    return {
      name: this.sample.name,
      predicted: this.sample.scale.from(mean.estimate),
      expected: this.toResponse(mean.estimate),
      interval: single.interval && this.#inUnits(this.#underNoise(single.interval, point)),
      meanInterval: mean.interval && this.#inUnits(mean.interval),
    };
  }

  #inUnits([low, high]: Interval): Interval {
    return [this.toResponse(low), this.toResponse(high)];
  }
}
