import { dot, line, ruleX, ruleY, text } from '@observablehq/plot';
import { excludesZero, type Effect, type ResponseFit } from '../../core/library/present/fit.ts';
import { figure } from '../../core/library/present/words.ts';
import { signed } from '../lib/format.ts';
import { drawPlot, plotBlock } from './draw.ts';
import { shorten } from './label.ts';

const ROW_HEIGHT = 22;
const LONGEST_NAME = 27;
/** In pixels, at the larger type of a phone. */
const CHARACTER_WIDTH = 7;
const MOST_NAMED = 6;

export const FIGURE_AXIS = {
  labelAnchor: 'center',
  labelArrow: false,
  ticks: 5,
  tickSize: 0,
  tickFormat: (value: number) =>
    signed(
      figure(value, 8)
        .replace(/0{9}$/, 'e9')
        .replace(/0{6}$/, 'M')
        .replace(/(?<=\d\d)0{3}$/, 'k'),
    ),
} as const;

/** Each effect with its interval. One whose interval holds zero is hollow. */
export function effectsPlot(
  effects: readonly Effect[],
  quantity: string,
  document: Document,
): HTMLElement {
  const rows = effects.map(({ name, estimate, interval }, row) => ({
    row,
    name: shorten(name, LONGEST_NAME),
    estimate,
    low: interval?.[0],
    high: interval?.[1],
    isClear: excludesZero({ interval }),
  }));
  const stroke = ({ isClear }: { isClear: boolean }): string =>
    isClear ? 'var(--series-1)' : 'var(--edge)';
  const svg = drawPlot(
    {
      height: ROW_HEIGHT * rows.length + 48,
      marginTop: 4,
      marginBottom: 44,
      marginLeft: 14 + CHARACTER_WIDTH * Math.max(...rows.map(({ name }) => name.length)),
      x: {
        ...FIGURE_AXIS,
        label: `Change in ${quantity}`,
        zero: true,
        nice: true,
        grid: true,
        inset: 6,
      },
      y: {
        type: 'point',
        domain: rows.map(({ row }) => row),
        label: null,
        tickSize: 0,
        tickFormat: (row: number) => rows[row].name,
      },
      color: { type: 'identity' },
      marks: [
        ruleX([0]),
        ruleY(rows, { y: 'row', x1: 'low', x2: 'high', stroke, strokeWidth: 2 }),
        dot(rows, {
          y: 'row',
          x: 'estimate',
          r: 4,
          stroke,
          fill: ({ isClear }: { isClear: boolean }) =>
            isClear ? 'var(--series-1)' : 'var(--paper)',
        }),
      ],
    },
    `The effects on ${quantity} with their intervals, from the largest, ${effects[0].name}.`,
    document,
  );
  return plotBlock(document, svg);
}

/** Effects that are only noise lie along the line. */
export function halfNormalPlot(
  effects: NonNullable<ResponseFit['halfNormal']>,
  clear: number,
  document: Document,
): HTMLElement {
  const reach = effects[effects.length - 1].quantile;
  const svg = drawPlot(
    {
      height: 280,
      marginBottom: 44,
      marginLeft: 56,
      x: { ...FIGURE_AXIS, label: 'Size that noise would give', zero: true, inset: 6 },
      y: { ...FIGURE_AXIS, label: 'Size found', zero: true, nice: true, grid: true },
      marks: [
        line(
          [
            [0, 0],
            [reach, reach],
          ],
          { stroke: 'var(--edge)' },
        ),
        dot(effects, { x: 'quantile', y: 'score', r: 4, fill: 'var(--series-1)' }),
        text(effects.slice(effects.length - Math.min(clear, MOST_NAMED)), {
          x: 'quantile',
          y: 'score',
          text: ({ name }: { name: string }) => shorten(name, LONGEST_NAME),
          dx: -8,
          textAnchor: 'end',
        }),
      ],
    },
    'Half-normal plot of the effects.',
    document,
  );
  return plotBlock(document, svg);
}
