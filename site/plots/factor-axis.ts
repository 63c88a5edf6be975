import type { ScaleOptions } from '@observablehq/plot';
import { toCoded, toNatural, type Factor } from '../../core/library/present/words.ts';
import { signed } from '../lib/format.ts';

/** The ends and quarters; or round settings, if the ends are not round, as a ball's are not. */
function ticksOf(factor: Factor): number[] {
  const { low, high } = factor;
  const power = 10 ** Math.floor(Math.log10(high - low));
  const isRound = (end: number): boolean =>
    Math.abs((100 * end) / power - Math.round((100 * end) / power)) < 1e-6;
  if (isRound(low) && isRound(high)) return [-1, -0.5, 0, 0.5, 1];
  const step = power * ([0.2, 0.5, 1].find((share) => high - low <= 6 * share * power) ?? 2);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) =>
    toCoded(factor, (first + i) * step),
  );
}

/** With enough digits to tell ticks apart, however far the range lies from zero. */
export function tickOf({ low, high }: Factor, setting: number): string {
  const decimals = Math.max(0, 3 - Math.floor(Math.log10(Math.abs(high - low))));
  return signed(Number(setting.toFixed(Math.min(decimals, 100))));
}

/** A scale in coded units whose ticks and label are in the factor's own. */
export function factorAxis(factor: Factor): ScaleOptions {
  return {
    domain: [-1, 1],
    ticks: ticksOf(factor),
    tickFormat: (coded: number) => tickOf(factor, toNatural(factor, coded)),
    label: factor.unit ? `${factor.name} (${factor.unit})` : factor.name,
    labelAnchor: 'center',
    labelArrow: false,
  };
}
