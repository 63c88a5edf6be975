import { cell, frame } from '@observablehq/plot';
import { drawPlot, PLOT_WIDTH, plotBlock } from './draw.ts';
import { shorten } from './label.ts';

const LONGEST_LABEL = 20;
const UNIT = /(?<=\S) (?:\([^()]*\)|\[[^[\]]*\])/g;
/** In pixels. Of more terms than fit, only some are labelled. */
const ROOM_FOR_LABELS = 290;
const SMALLEST_TYPE = 8;
/** Weaker correlations would not show, and most are exactly zero. */
const FAINTEST = 0.005;

type Pair = Record<'a' | 'b' | 'r' | 'size', number>;

export function correlatedPairs(correlations: readonly (readonly number[])[]): Pair[] {
  return correlations
    .flatMap((row, a) => row.map((r, b) => ({ a, b, size: Math.abs(r), r })))
    .filter(({ size }) => size >= FAINTEST);
}

/** The size of the correlation between each two terms. */
export function correlationsPlot(names: string[], pairs: Pair[], document: Document): HTMLElement {
  const short = names.map((name) => name.replace(UNIT, ''));
  const labels = (new Set(short).size < short.length ? names : short).map((name) =>
    shorten(name, LONGEST_LABEL),
  );
  const label = (a: number): string => labels[a];
  const stride = Math.ceil((SMALLEST_TYPE * names.length) / ROOM_FOR_LABELS);
  const fontSize = Math.min(12, (stride * ROOM_FOR_LABELS) / names.length);
  const margin = 10 + 0.64 * fontSize * Math.max(...names.map((_, a) => label(a).length));
  const side = Math.min(PLOT_WIDTH - margin - 2, 44 * names.length);
  const axis = {
    domain: names.map((_, a) => a),
    ticks: [...names.keys()].filter((a) => a % stride === 0),
    tickFormat: label,
    tickSize: 0,
    label: null,
    padding: 0,
    round: false,
  };
  const svg = drawPlot(
    {
      height: margin + side + 2,
      marginTop: margin,
      marginLeft: margin,
      marginRight: PLOT_WIDTH - margin - side,
      marginBottom: 2,
      x: { ...axis, axis: 'top', tickRotate: -90 },
      y: axis,
      opacity: { domain: [0, 1], range: [0.04, 1] },
      marks: [
        cell(pairs, { x: 'a', y: 'b', fill: 'var(--series-1)', fillOpacity: 'size', inset: 0.4 }),
        frame({ stroke: 'var(--edge)' }),
      ],
    },
    'Map of the correlations between the terms of the model.',
    document,
  );
  svg.style.fontSize = `${fontSize}px`;
  return plotBlock(document, svg);
}
