import { fCritical } from '../report/distributions.ts';
import { extremesOf } from '../sheets/coding.ts';
import { ALPHA } from './regression/regression.ts';
import { outliersOf, residualsOf } from './regression/residuals.ts';
import type { ResponseSurface } from './surface.ts';

/** With fewer degrees of freedom for error, tests see little and scales cannot be compared. */
export const FEW_DF = 3;
/** Over a narrower ratio of values a logarithm is nearly a straight line, and wins only by chance. */
const LEAST_SPREAD = 2;

/**
 * Whether the other of the plain and logarithmic scales fits clearly better, by Box and Cox's (1964)
 * likelihood ratio. A slip is merely smaller there, so a run that stands out on both rules it out.
 */
export function prefersOtherScale(surface: ResponseSurface, outliers: readonly number[]): boolean {
  const { values, scale } = surface.sample;
  const logarithm = scale.name === 'log';
  const { df, deviance } = surface.regression.fit;
  // Far from 0 the two scales are alike, and the others are chosen to keep a bound.
  if (df < FEW_DF || scale.offset !== 0 || !(logarithm || scale.name === 'plain')) return false;
  const { low, high } = extremesOf(values);
  if (!logarithm && (low <= 0 || high < LEAST_SPREAD * low)) return false;
  const others = values.map(logarithm ? Math.exp : Math.log);
  const meanLog = (logarithm ? values : others).reduce((sum, y) => sum + y) / values.length;
  const jacobian = 2 * df * (logarithm ? -meanLog : meanLog);
  const other = surface.onOtherScale();
  const gain = deviance - other.fit.deviance - jacobian;
  if (gain <= df * Math.log1p(fCritical(ALPHA, 1, df) / df)) return false;
  if (outliers.length === 0) return true;
  const residuals = residualsOf(surface.data, others, other);
  return !outliersOf(residuals, other).includes(outliers[0]);
}
