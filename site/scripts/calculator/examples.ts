import { fullFactorial } from '../../../core/region/points.ts';
import {
  designText,
  type Link,
  type LinkedDesign,
} from '../../../core/library/links/calculator-link.ts';

const GRID = fullFactorial([0, 1, 2].map(() => [-1, 0, 1]));
const CORNERS = withNonzero(3);
const REACTION = [
  { name: 'Temp [°C]', centre: 175, reach: 25 },
  { name: 'Time [min]', centre: 40, reach: 20 },
  { name: 'pH', centre: 6, reach: 1.5 },
];

function withNonzero(factors: number): number[][] {
  return GRID.filter((point) => point.filter(Boolean).length === factors);
}

function centres(runs: number): number[][] {
  return Array.from({ length: runs }, () => [0, 0, 0]);
}

/** A sheet as a laboratory would keep it: run numbers, real units and an empty response. */
function worksheet(name: string, points: readonly number[][]): LinkedDesign {
  const rows = points.map((point, run) => [
    run + 1,
    ...REACTION.map(({ centre, reach }, i) => Number((centre + reach * point[i]).toFixed(3))),
    '',
  ]);
  const lines = [['Run', ...REACTION.map(({ name }) => name), 'Yield'], ...rows];
  const widths = lines[0].map((_, i) => Math.max(...lines.map((cells) => String(cells[i]).length)));
  const aligned = (cell: string | number, i: number): string => String(cell).padStart(widths[i]);
  return { name, text: lines.map((cells) => cells.map(aligned).join(', ').trimEnd()).join('\n') };
}

const FACE_CENTRED = [...CORNERS, ...withNonzero(1)];
const BOX_BEHNKEN = worksheet('Box-Behnken', [...withNonzero(2), ...centres(3)]);
const AXIAL = withNonzero(1).map((point) => point.map((x) => 1.682 * x));

/** The factorial runs on one day and the axial ones on the next. */
const TWO_DAYS = designText(
  ['Day', ...REACTION.map(({ name }) => name)],
  [
    [...CORNERS, ...centres(2)],
    [...withNonzero(1), ...centres(2)],
  ].flatMap((points, day) =>
    points.map((point) => [
      day + 1,
      ...REACTION.map(({ centre, reach }, i) => centre + reach * point[i]),
    ]),
  ),
);

/** Every blend in steps of 10%, with at least 20% of each. */
const BLENDS = designText(
  ['Wax [%]', 'Oil [%]', 'Resin [%]'],
  fullFactorial([0, 1, 2].map(() => [20, 30, 40, 50, 60])).filter(([a, b, c]) => a + b + c === 100),
);

export const EXAMPLES: readonly (Link & { readonly label: string })[] = [
  { label: 'Box-Behnken', designs: [BOX_BEHNKEN] },
  {
    label: 'face-centred composite',
    designs: [
      { name: 'Face-centred composite', text: designText(['x1', 'x2', 'x3'], FACE_CENTRED) },
    ],
  },
  {
    label: 'rotatable composite',
    designs: [worksheet('Rotatable composite', [...CORNERS, ...AXIAL, ...centres(6)])],
  },
  { label: 'two blocks', designs: [{ name: 'Two days', text: TWO_DAYS }] },
  { label: 'a mixture', designs: [{ name: 'Blends', text: BLENDS }] },
  {
    label: 'one that cannot fit',
    model: 'quadratic',
    designs: [worksheet('Factorial with centre runs', [...CORNERS, ...centres(3)])],
  },
  {
    label: 'two side by side',
    designs: [BOX_BEHNKEN, worksheet('Face-centred composite', [...FACE_CENTRED, ...centres(1)])],
  },
];
