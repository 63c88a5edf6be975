import { csvOf } from '../../../core/library/present/sheet.ts';
import type { Source } from '../../../core/study/edits.ts';
import type { Example } from '../source/source.tsx';

const GRID = gridOf([-1, 0, 1]);
const CORNERS = withNonzero(3);
const REACTION = [
  { name: 'Temp [°C]', centre: 175, reach: 25 },
  { name: 'Time [min]', centre: 40, reach: 20 },
  { name: 'pH', centre: 6, reach: 1.5 },
];

function gridOf(levels: readonly number[]): number[][] {
  return levels.flatMap((a) => levels.flatMap((b) => levels.map((c) => [a, b, c])));
}

function plain(name: string, headings: string[], rows: readonly number[][]): Source {
  return { name, edits: {}, input: csvOf([headings, ...rows]) };
}

function withNonzero(factors: number): number[][] {
  return GRID.filter((point) => point.filter(Boolean).length === factors);
}

function centres(runs: number): number[][] {
  return Array.from({ length: runs }, () => [0, 0, 0]);
}

/** A sheet as a laboratory would keep it: run numbers, real units and an empty response. */
function worksheet(name: string, points: readonly number[][]): Source {
  const rows = points.map((point, run) => [
    run + 1,
    ...REACTION.map(({ centre, reach }, i) => Number((centre + reach * point[i]).toFixed(3))),
    '',
  ]);
  const lines = [['Run', ...REACTION.map(({ name }) => name), 'Yield'], ...rows];
  const widths = lines[0].map((_, i) => Math.max(...lines.map((cells) => String(cells[i]).length)));
  const aligned = (cell: string | number, i: number): string => String(cell).padStart(widths[i]);
  return {
    name,
    edits: {},
    input: lines.map((cells) => cells.map(aligned).join(', ').trimEnd()).join('\n'),
  };
}

const FACE_CENTRED = [...CORNERS, ...withNonzero(1)];
const BOX_BEHNKEN = worksheet('Box-Behnken', [...withNonzero(2), ...centres(3)]);
const AXIAL = withNonzero(1).map((point) => point.map((x) => 1.682 * x));

/** The factorial runs on one day and the axial ones on the next. */
const TWO_DAYS = plain(
  'Two days',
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
const BLENDS = plain(
  'Blends',
  ['Wax [%]', 'Oil [%]', 'Resin [%]'],
  gridOf([20, 30, 40, 50, 60]).filter(([a, b, c]) => a + b + c === 100),
);

export const EXAMPLES: readonly Example[] = [
  { label: 'Box-Behnken', sources: [BOX_BEHNKEN] },
  {
    label: 'face-centred composite',
    sources: [plain('Face-centred composite', ['x1', 'x2', 'x3'], FACE_CENTRED)],
  },
  {
    label: 'rotatable composite',
    sources: [worksheet('Rotatable composite', [...CORNERS, ...AXIAL, ...centres(6)])],
  },
  { label: 'two blocks', sources: [TWO_DAYS] },
  { label: 'a mixture', sources: [BLENDS] },
  {
    label: 'one that cannot fit',
    sources: [
      {
        ...worksheet('Factorial with centre runs', [...CORNERS, ...centres(3)]),
        edits: { model: 'quadratic' },
      },
    ],
  },
  {
    label: 'two side by side',
    sources: [BOX_BEHNKEN, worksheet('Face-centred composite', [...FACE_CENTRED, ...centres(1)])],
  },
];
