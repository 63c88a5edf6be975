// Written as text, without a plotting library: the browser redraws it for every turn.
import { headingOf, type Factor, type Point } from '../../core/library/present/words.ts';
import { labelMarkup } from './label.ts';
import type { Stack } from './replicates.ts';

/** In radians: the turn about the upright x3 axis, and the tilt towards the reader. */
export interface View {
  readonly turn: number;
  readonly tilt: number;
}

export const FIRST_VIEW: View = { turn: -0.46, tilt: 0.3 };
export const CUBE_VIEW_BOX = '-210 -200 420 400';

const SCALE = 116;
/** The eye's distance from the centre. A mild perspective tells the front from the back. */
const EYE = 9;
/** The characters that fit along an edge. */
const LONGEST_NAME = 20;
const AXES = [0, 1, 2];
const SIDES = [-1, 1];

interface Seen {
  readonly x: number;
  readonly y: number;
  /** Towards the reader, in coded units. */
  readonly depth: number;
}

function see([x1, x2, x3]: Point, { turn, tilt }: View): Seen {
  const across = x1 * Math.cos(turn) - x2 * Math.sin(turn);
  const away = x1 * Math.sin(turn) + x2 * Math.cos(turn);
  const depth = x3 * Math.sin(tilt) - away * Math.cos(tilt);
  const up = x3 * Math.cos(tilt) + away * Math.sin(tilt);
  const zoom = (SCALE * EYE) / (EYE - depth);
  return { x: Math.round(across * zoom * 10) / 10, y: Math.round(-up * zoom * 10) / 10, depth };
}

/** The point with these settings of `axis` and of the two factors after it, cyclically. */
function place(axis: number, ...settings: number[]): Point {
  return AXES.map((i) => settings[(i - axis + 3) % 3]);
}

function path(kind: string, lines: readonly Point[][], view: View): string {
  const pairs = lines.map((line) =>
    line.map((point) => see(point, view)).map(({ x, y }) => `${x} ${y}`),
  );
  return `<path class="${kind}" d="${pairs.map((line) => `M${line.join('L')}`).join('')}"/>`;
}

/** The far faces as walls, crossed at the zero settings, and the near ones as bare edges. */
function frame(view: View): { far: string; near: string } {
  const faces = AXES.flatMap((axis) =>
    SIDES.map((side) => {
      const on = (u: number, v: number): Point => place(axis, side, u, v);
      return {
        isNear: see(on(0, 0), view).depth * EYE > 1,
        rim: [on(-1, -1), on(1, -1), on(1, 1), on(-1, 1), on(-1, -1)],
        cross: [
          [on(-1, 0), on(1, 0)],
          [on(0, -1), on(0, 1)],
        ],
      };
    }),
  );
  const walls = faces.filter(({ isNear }) => !isNear);
  return {
    far:
      walls.map(({ rim }) => path('wall', [rim], view)).join('') +
      path(
        'cross',
        walls.flatMap(({ cross }) => cross),
        view,
      ),
    near: path(
      'edge',
      faces.filter(({ isNear }) => isNear).map(({ rim }) => rim),
      view,
    ),
  };
}

/** Names each factor beside one of its edges on the outline: the lowest, or for x3 the leftmost. */
function labels(view: View, factors?: readonly Factor[]): string {
  return AXES.map((axis) => {
    const outward = ([u, v]: number[]): number => {
      const { x, y } = see(place(axis, 0, u, v), view);
      return axis === 2 ? -x : y;
    };
    const [u, v] = SIDES.flatMap((a) => SIDES.map((b) => [a, b])).reduce((best, edge) =>
      outward(edge) > outward(best) ? edge : best,
    );
    const label = (along: number, text: string, out = 1.17, degrees = 0): string => {
      const { x, y } = see(place(axis, along, out * u, out * v), view);
      const turn = degrees ? ` transform="rotate(${degrees} ${x} ${y})"` : '';
      return `<text x="${x}" y="${y}" dy=".35em"${turn}>${labelMarkup(text, LONGEST_NAME)}</text>`;
    };
    const own = factors?.[axis];
    if (!own) return label(-0.8, '−') + label(0, `x${axis + 1}`) + label(0.8, '+');
    const [from, to] = SIDES.map((end) => see(place(axis, end, u, v), view));
    const slope = Math.round((Math.atan((to.y - from.y) / (to.x - from.x)) * 180) / Math.PI);
    const [turn, out] = axis === 2 ? [-90, 1.17] : [0, 1.34];
    return (
      label(-0.8, String(own.low), 1.17, turn) +
      label(0, headingOf(own), out, turn || slope) +
      label(0.8, String(own.high), 1.17, turn)
    );
  }).join('');
}

/** A run, with a stem to the floor unless it lies on an upright edge. */
function run({ point, count }: Stack, view: View): string {
  const { x, y, depth } = see(point, view);
  const onEdge = Math.abs(point[0]) === 1 && Math.abs(point[1]) === 1;
  const foot = [point[0], point[1], -1];
  const stem =
    onEdge || point[2] === -1
      ? ''
      : path('stem', [[point, foot]], view) + path('foot', [[foot, foot]], view);
  const radius = ((count > 1 ? 10.5 : 7) * (1 + depth / EYE)).toFixed(1);
  const number =
    count > 1 ? `<text class="count" x="${x}" y="${y}" dy=".35em">${count}</text>` : '';
  return `${stem}<circle cx="${x}" cy="${y}" r="${radius}"/>${number}`;
}

/** The inside of an SVG that shows a design of three factors in its cube. */
export function cubeMarkup(
  stacks: readonly Stack[],
  view: View,
  factors?: readonly Factor[],
): string {
  const { far, near } = frame(view);
  const farFirst = stacks.toSorted((a, b) => see(a.point, view).depth - see(b.point, view).depth);
  const markup =
    far + near + farFirst.map((stack) => run(stack, view)).join('') + labels(view, factors);
  // Names stand farther out than x1 and x2 do.
  return factors ? `<g transform="translate(0 -22) scale(.95)">${markup}</g>` : markup;
}
