import { cell, frame } from '@observablehq/plot';
import type { Diagnostics } from '../../../core/report/diagnostics.ts';
import { signed } from '../../lib/format.ts';
import { drawPlot, PLOT_WIDTH, plotBlock } from '../../plots/draw.ts';
import { shorten } from '../../plots/label.ts';
import { el } from '../dom.ts';

const LONGEST_LABEL = 20;
const UNIT = /(?<=\S) (?:\([^()]*\)|\[[^[\]]*\])/g;
/** In pixels. Of more terms than fit, only some are labelled. */
const ROOM_FOR_LABELS = 290;
const SMALLEST_TYPE = 8;
/** Weaker correlations would not show, and most are exactly zero. */
const FAINTEST = 0.005;

/** The size of the correlation between each two terms, with the strongest named beneath. */
export function correlationMap({ terms, correlations }: Diagnostics): Node[] {
  const names = terms.filter(({ term }) => term.length > 0).map(({ name }) => name);
  if (names.length < 2) return [];
  const pairs = correlations
    .flatMap((row, a) => row.map((r, b) => ({ a, b, size: Math.abs(r), r })))
    .filter(({ size }) => size >= FAINTEST);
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
  const [strongest] = pairs
    .filter(({ a, b }) => a < b)
    .sort((p, q) => q.size - p.size - 1e-9 * (q.a - p.a));
  const most = strongest
    ? `The strongest is ${signed(strongest.r.toFixed(2))}, between ${names[strongest.a]} and ${names[strongest.b]}.`
    : 'No two terms are correlated.';
  return [
    plotBlock(document, svg),
    el(
      'figcaption',
      {},
      `Correlation between terms, in the order of the table, from none (blank) to complete (as on the diagonal). ${most}`,
    ),
  ];
}
