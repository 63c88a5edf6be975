import type { ScaleOptions } from '@observablehq/plot';
import { toNatural, type Factor } from '../../core/problem/factor.ts';
import { signed } from '../lib/format.ts';

export function codedFactor(index: number): Factor {
  return { name: `x${index + 1}`, low: -1, high: 1 };
}

/** A scale in coded units whose ticks and label are in the factor's own. */
export function factorAxis(factor: Factor): ScaleOptions {
  // Enough digits to tell the ticks apart, however far the range lies from zero.
  const decimals = Math.max(0, 3 - Math.floor(Math.log10(Math.abs(factor.high - factor.low))));
  return {
    domain: [-1, 1],
    ticks: [-1, -0.5, 0, 0.5, 1],
    tickFormat: (coded: number) =>
      signed(Number(toNatural(factor, coded).toFixed(Math.min(decimals, 100)))),
    label: factor.unit ? `${factor.name} (${factor.unit})` : factor.name,
    labelAnchor: 'center',
    labelArrow: false,
  };
}
