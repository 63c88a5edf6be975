import { areaY, dot, line, ruleX } from '@observablehq/plot';
import type { Profile } from '../../core/library/present/plots.ts';
import type { Factor } from '../../core/library/present/words.ts';
import { drawPlot } from './draw.ts';
import { FIGURE_AXIS } from './effects.ts';
import { shorten } from './label.ts';
import { factorAxis } from './factor-axis.ts';

export interface ProfilePlot {
  readonly profile: Profile;
  readonly factor: Factor;
  readonly quantity: string;
  /** In coded units: a round region may reach beyond the settings that can be advised. */
  readonly ends?: { readonly low: number; readonly high: number };
  /** Shared by a response's profiles, so that their slopes compare. */
  readonly range: readonly [number, number];
  /** The coded setting and prediction to mark with a star. */
  readonly star: readonly [number, number] | null;
}

/** Characters that fit along the axis. */
const ROOM_FOR_LABELS = 16;

/** A response along one factor, with the interval of its mean. */
export function profilePlot(
  {
    profile,
    factor,
    quantity,
    range,
    star,
    ends: { low, high } = { low: -1, high: 1 },
  }: ProfilePlot,
  document: Document,
): SVGSVGElement {
  const rows = profile.map(({ coded, predicted, interval }) => ({
    coded,
    predicted,
    low: interval?.[0],
    high: interval?.[1],
  }));
  const { categories } = factor;
  const band = { x: 'coded', y1: 'low', y2: 'high', clip: true };
  const middle = { x: 'coded', y: 'predicted' };
  return drawPlot(
    {
      width: 210,
      height: 170,
      marginTop: 10,
      marginRight: 16,
      marginBottom: 40,
      marginLeft: 46,
      x: {
        ...factorAxis(factor),
        tickSize: 0,
        tickPadding: 8,
        domain: [low, high],
        ticks: [low, (low + high) / 2, high],
        ...(categories && {
          domain: [-0.5, categories.length - 0.5],
          ticks: [...categories.keys()],
          tickFormat: (i: number) =>
            shorten(categories[i], Math.max(3, Math.floor(ROOM_FOR_LABELS / categories.length))),
        }),
      },
      y: {
        ...FIGURE_AXIS,
        ticks: 4,
        label: null,
        domain: range,
        nice: true,
        grid: true,
      },
      marks: [
        categories
          ? [
              ruleX(rows, { ...band, stroke: 'var(--series-1)' }),
              dot(rows, { ...middle, r: 3.5, fill: 'var(--series-1)' }),
            ]
          : [
              areaY(rows, { ...band, fill: 'var(--series-1)', fillOpacity: 0.15 }),
              line(rows, { ...middle, stroke: 'var(--series-1)', strokeWidth: 2 }),
            ],
        dot(star ? [star] : [], {
          symbol: 'star',
          r: 5,
          fill: 'var(--series-2)',
          stroke: 'var(--paper)',
          strokeWidth: 1,
        }),
      ],
    },
    `Predicted ${quantity} along ${factor.name}.`,
    document,
  );
}
