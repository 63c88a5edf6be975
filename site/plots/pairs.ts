// Written as text: a page has up to 900 dots, and one path for each size keeps it small and quick.
import { count, groupBy, type Factor, type Points } from '../../core/library/present/words.ts';
import { labelMarkup } from './label.ts';
import { stackReplicates } from './replicates.ts';

const SIZE = 420;
const LABEL_ROOM = 22;
/** Of the distance from one panel to the next, the share that is gap. */
const GAP = 0.34;
const LARGEST_SINGLE_DOT = 7;
const CHARACTER_WIDTH = 7;
const KEY = { x: SIZE - 78, y: 16, spacing: 24 };

export const PAIRS_VIEW_BOX = `0 0 ${SIZE} ${SIZE}`;

interface Dot {
  readonly x: number;
  readonly y: number;
  readonly runs: number;
}

function round(length: number): number {
  return Math.round(length * 10) / 10;
}

function text(x: number, y: number, content: string, anchor = 'middle'): string {
  return `<text x="${round(x)}" y="${round(y)}" dy=".35em" text-anchor="${anchor}">${content}</text>`;
}

/** A line of no length with round ends is a dot. */
function dotPaths(dots: readonly Dot[], singleWidth: number): string {
  return [...groupBy(dots, ({ runs }) => runs)]
    .map(([runs, own]) => {
      const moves = own.map(({ x, y }) => `M${round(x)} ${round(y)}h0`);
      return `<path stroke-width="${round(singleWidth * Math.sqrt(runs))}" d="${moves.join('')}"/>`;
    })
    .join('');
}

/** The inside of an SVG of the runs along each pair of factors. A dot's area counts its runs. */
export function pairsMarkup(points: Points, factors?: readonly Factor[]): string {
  const sides = Array.from({ length: points[0].length - 1 }, (_, i) => i);
  const pitch = (SIZE - LABEL_ROOM) / sides.length;
  const half = (pitch * (1 - GAP)) / 2;
  const centre = (index: number): number => (index + 0.5) * pitch;
  const panels = sides.flatMap((row) =>
    sides
      .slice(0, row + 1)
      .map((column) => ({ row, column, x: LABEL_ROOM + centre(column), y: centre(row) })),
  );
  const dots = panels.flatMap(({ row, column, x, y }) =>
    stackReplicates(points.map((point) => [point[column], point[row + 1]])).map((stack) => ({
      x: x + half * stack.point[0],
      y: y - half * stack.point[1],
      runs: stack.count,
    })),
  );
  const most = Math.max(...dots.map(({ runs }) => runs));
  const key = [...new Set([1, Math.ceil(most / 2), most])].map((runs, i) => ({
    x: KEY.x,
    y: KEY.y + i * KEY.spacing,
    runs,
  }));
  const singleWidth = Math.min(LARGEST_SINGLE_DOT, (0.54 * GAP * pitch) / Math.sqrt(most));
  const name = (i: number): string =>
    labelMarkup(factors?.[i].name ?? `x${i + 1}`, pitch / CHARACTER_WIDTH);
  const upright = (i: number): string =>
    `<g transform="rotate(-90)">${text(-centre(i), LABEL_ROOM / 2, name(i + 1))}</g>`;
  const side = round(2 * half);
  const squares = panels.map(
    ({ x, y }) => `M${round(x - half)} ${round(y - half)}h${side}v${side}h-${side}z`,
  );
  return [
    `<path fill="var(--wash)" stroke="var(--edge)" stroke-width=".6" d="${squares.join('')}"/>`,
    `<g stroke="var(--series-1)" stroke-opacity=".85" stroke-linecap="round">${dotPaths([...dots, ...key], singleWidth)}</g>`,
    '<g fill="currentColor">',
    ...sides.map((i) => text(LABEL_ROOM + centre(i), SIZE - LABEL_ROOM / 2, name(i))),
    ...sides.map((i) => (factors ? upright(i) : text(LABEL_ROOM / 2, centre(i), name(i + 1)))),
    ...key.map(({ x, y, runs }) => text(x + 16, y, count(runs, 'run'), 'start')),
    '</g>',
  ].join('');
}
