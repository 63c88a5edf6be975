import { expect, test } from 'vitest';
import {
  askedOf,
  boxBehnken,
  composite,
  expectPoints,
  factorial,
  namesOf,
  read,
} from './support.ts';

// Each text is the Box-Behnken design in three factors, as an article, a program or a person wrote it.
const POINTS = boxBehnken(3, 3);
const RUNS = POINTS.map((coded, i) => {
  const [a, b, c] = coded;
  const y = 70 + 7 * a - 4 * c - 5 * a * a + 3 * Math.sin(i * i * 12.9898 + 1);
  return {
    n: i + 1,
    coded,
    natural: [60 + 10 * a, 5 + 2 * b, 30 + 15 * c],
    y: y.toFixed(2),
    error: (0.1 + i / 50).toFixed(2),
    centre: i >= 12,
  };
});
const lines = (cells, separator = ',') => RUNS.map((run) => cells(run).join(separator)).join('\n');
const minus = (x) => `${x}`.replace('-', '−');
const lists = (end) => POINTS.map((point) => `[${point.join(', ')}]`).join(end);
const NATURAL = ['Ethanol', 'Solids', 'Sonication'];
const CODED = ['A', 'B', 'C'];
const NAMELESS = ['Column 1', 'Column 2', 'Column 3'];
const HEADER = `Run,${NATURAL},TPC`;
const BODY = lines((r) => [r.n, ...r.natural, r.y]);
const withRatios = (ratio) =>
  `${HEADER}\n${lines((r) => [r.n, r.natural[0], ratio(r.coded[1]), r.natural[2], r.y])}`;

const LAYOUTS = {
  'coded settings with the actual ones in brackets': [
    `Table 2. Design with 3 factors\nRun X1 (°C) X2 (%) X3 (min) Experimental\n${lines((r) => [r.n, ...r.coded.map((x, i) => `${minus(x)} (${r.natural[i]})`), r.y], ' ')}`,
    ['X1 (°C)', 'X2 (%)', 'X3 (min)'],
  ],
  'actual settings with the coded ones in brackets': [
    `Run A B C Yield\n${lines((r) => [r.n, ...r.coded.map((x, i) => `${r.natural[i]} (${minus(x)})`), r.y], ' ')}`,
    CODED,
  ],
  'responses with their errors': [
    `Run,${NATURAL},TPC,TFC,DPPH\n${lines((r) => [r.n, ...r.natural, ...Array(3).fill(`${r.y} ± ${r.error}a`)])}`,
    NATURAL,
  ],
  'marked centre runs': [
    `Run A B C Y\n${lines((r) => [r.centre ? `${r.n} (C)` : r.n, ...r.coded, r.y], ' ')}`,
    CODED,
  ],
  'a space after each sign': [
    `Run A B C Y\n${lines((r) => [r.n, ...r.coded.map((x) => ['− 1', 0, '+ 1'][x + 1]), r.y], ' ')}`,
    CODED,
  ],
  'a label on the first run of each group': [
    `Run A B C Y\n${lines((r) => [...({ 1: ['Factorial points'], 13: ['Centre points'] }[r.n] ?? []), r.n, ...r.coded, r.y], ' ')}`,
    CODED,
  ],
  'names of several words, one space apart': [
    `Run Bath temperature (°C) Solid to liquid ratio Time (min) Total phenolics (mg/g)\n${BODY.replaceAll(',', ' ')}`,
    ['Bath temperature (°C)', 'Solid to liquid ratio', 'Time (min)'],
  ],
  LaTeX: [
    String.raw`\begin{tabular}{crrrr}
\toprule
 & \multicolumn{3}{c}{Factors} & \\
\cmidrule(lr){2-4}
\textbf{Run} & $x_1$ & $x_2$ & $x_{3}$ & Yield (\%) \\
\midrule
${lines((r) => [r.n, ...r.coded.map((x) => [r.n % 2 ? '$-$1' : '--1', 0, '\\phantom{-}1'][x + 1]), `${r.y} \\\\`], ' & ')}
\bottomrule
\end{tabular}`,
    ['x1', 'x2', 'x3'],
  ],
  'NumPy in a notebook': [`Out[3]: array([${lists(',\n       ')}], dtype=float32)`, NAMELESS],
  'Python source': [`X = np.array([\n    ${lists(',\n    ')},\n])`, NAMELESS],
  'Python tuples': [`[${POINTS.map((point) => `(${point.join(', ')})`).join(', ')}]`, NAMELESS],
  'footnote marks': [`A,B,C\n${lines((r) => r.coded.map((x) => (r.centre ? `${x}*` : x)))}`, CODED],
  'a remark after a run': [
    `A B C\n${lines((r) => [...r.coded, r.n === 3 ? 'made again after the pump failed' : ''], ' ')}`,
    CODED,
  ],
  'a control below': [`${HEADER}\n${BODY}\nControl,0,0,0,12`, NATURAL, 'Row 17 was not read'],
  'indented JSON': [JSON.stringify(POINTS, null, 2), NAMELESS],
  'MATLAB source': [`X = [${POINTS.map((point) => point.join(' ')).join('; ')}];`, NAMELESS],
  Julia: [`15×3 Matrix{Float64}:\n${lines((r) => r.coded, '  ')}`, NAMELESS],
  "Minitab's stored diagnostics": [
    `${HEADER},HI1,COOK1\n${lines((r) => [r.n, ...r.natural, r.y, r.centre ? 0.333 : 0.75, r.error])}`,
    NATURAL,
  ],
  'the year of each run': [
    `${HEADER},Year\n${lines((r) => [r.n, ...r.natural, r.y, r.n > 8 ? 2024 : 2023])}`,
    NATURAL,
  ],
  'days of incubation': [
    `Day,Inoculum,pH,Biomass\n${RUNS.map((r) => [r.coded[1] + 2, r.natural[0], r.natural[2], r.y]).join('\n')}`,
    ['Day', 'Inoculum', 'pH'],
    undefined,
    POINTS.map(([a, b, c]) => [b, a, c]),
  ],
  'ratios to one': [withRatios((x) => `1:${20 + 10 * x}`), NATURAL, '"1:10" was read as 10'],
  'ratios with their coded settings': [
    withRatios((x) => `1:${20 + 10 * x} (${x})`),
    NATURAL,
    '"1:10" was read as 10',
  ],
  'hours and minutes': [
    withRatios((x) => ['0:45', '1:30', '2:15'][x + 1]),
    NATURAL,
    '"0:45" was read as 45',
  ],
  'thousands set off by points, and no decimal comma': [
    `Temperatur;Drehzahl;Zeit\n${lines((r) => [r.natural[0], ['600', '900', '1.200'][r.coded[1] + 1], r.natural[2]], ';')}`,
    ['Temperatur', 'Drehzahl', 'Zeit'],
    '"1.200" was read as 1200',
  ],
  'JSON records': [
    JSON.stringify(
      RUNS.map(({ n, natural: [Ethanol, Solids, Sonication], y }) => ({
        Run: n,
        Ethanol,
        Solids,
        Sonication,
        TPC: +y,
      })),
    ),
    NATURAL,
  ],
  'JSON columns, as pandas writes them': [
    JSON.stringify(
      Object.fromEntries(NATURAL.map((name, i) => [name, { ...RUNS.map((r) => r.natural[i]) }])),
    ),
    NATURAL,
  ],
  'the JSON of a search': [
    JSON.stringify(
      {
        points: POINTS,
        columns: NATURAL.map((name) => ({ name, unit: 'g' })),
        settings: RUNS.map((r) => r.natural),
      },
      null,
      2,
    ),
    NATURAL,
  ],
  'the JSON of a catalog of one': [
    JSON.stringify({ designs: [{ runs: 15, points: POINTS }] }),
    ['x1', 'x2', 'x3'],
  ],
  'ratios out of 100': [
    withRatios((x) => `${60 + 10 * x}/${40 - 10 * x}`),
    NATURAL,
    '"50/50" was read as 50',
  ],
  'levels under the header': [
    `${HEADER}\nLow,50,3,15,\nHigh,70,7,45,\n${BODY}`,
    NATURAL,
    'Rows 2 and 3 were not read',
  ],
  'effects below': [`${HEADER}\n${BODY}\nEffect,14.2,0.3,-9.1,`, NATURAL, 'Row 17 was not read'],
  'means in Italian': [`${HEADER}\n${BODY}\nMedia,60,5,30,67`, NATURAL, 'Row 17 was not read'],
  'totals without a label': [`${HEADER}\n${BODY}\n,900,75,450,`, NATURAL, 'Row 17 was not read'],
  'a run in each column': [
    HEADER.split(',')
      .map((name, i) => [name, ...RUNS.map((r) => [r.n, ...r.natural, r.y][i])])
      .join('\n'),
    NATURAL,
    'read sideways',
  ],
  'two halves side by side': [
    `${HEADER},,${HEADER}\n${BODY.split('\n', 8)
      .map((line, i) => `${line},,${BODY.split('\n')[i + 8] ?? ',,,,'}`)
      .join('\n')}`,
    NATURAL,
    'The right half',
  ],
};

test.each(Object.entries(LAYOUTS))('%s', async (_, [text, names, warning, points = POINTS]) => {
  const reading = await read(text);
  expect(namesOf(reading)).toEqual(names);
  expectPoints(reading.points, points);
  expect(reading.warnings).toEqual(warning ? [expect.stringContaining(warning)] : []);
});

test('a row with a label that is not known is read, aloud', async () => {
  const { warnings } = await read(`${HEADER}\n${BODY}\nKeskiarvo,60,5,30,67`);
  expect(warnings.join()).toContain('Row 17 was read with the runs, though without a run number.');
});

test('merged cells give their setting to each run that they span', async () => {
  const rows = factorial(2).map(([a, b]) => [b === -1 ? 60 + 10 * a : '', 5 + 2 * b]);
  const { points, warnings } = await read(`Ethanol,Solids\n${rows.join('\n')}`);
  expectPoints(points, factorial(2));
  expect(warnings).toEqual(['In "Ethanol", each empty cell was read as the setting above it.']);
});

test('axial runs may be written as roots', async () => {
  const points = composite(2, Math.SQRT2, 2);
  const text = `A,B\n${points.join('\n')}`.replaceAll(`${Math.SQRT2}`, '√2');
  expectPoints((await read(text, { factorialAsCube: true })).points, points);
});

test('coded settings give way to the natural ones in their brackets', async () => {
  const { factors } = await read(withRatios((x) => `${minus(x)} (${5 + 2 * x})`));
  expect(factors[1]).toMatchObject({ low: 3, high: 7 });
});

test.each([
  [{ designs: [{ points: POINTS }, { points: POINTS }] }, 'The JSON holds 2 designs.'],
  [{ runs: 15 }, 'The JSON holds no table.'],
])('JSON without one design is refused: %#', async (value, sentence) => {
  await expect(read(JSON.stringify(value))).rejects.toThrow(sentence);
});

test('settings recorded as they were weighed are a factor', async () => {
  const reading = await read(
    withRatios((x) => x).replace(/^(\d+),(\d+),(-?\d)/gm, (_, n, a, x) =>
      [n, a, (100 + 50 * x + 1.5 * Math.sin(n * n)).toFixed(1)].join(),
    ),
  );
  expect([namesOf(reading), reading.warnings]).toEqual([NATURAL, []]);
});

test('a response that only follows one factor is not taken for a weighed one', async () => {
  const text = lines((r) => [
    ...r.natural,
    (100 + 50 * r.coded[0] + 1.5 * Math.sin(r.n * r.n)).toFixed(1),
  ]);
  expect(namesOf(await read(`${NATURAL},TPC\n${text}`))).toEqual(NATURAL);
});

test('three levels under a name for run numbers are set aside aloud', async () => {
  const reading = await read(withRatios((x) => x + 2).replace('Solids', 'Sample'));
  expect(askedOf(reading)).toEqual({ Sample: ['run number', 'categorical', 'numeric'] });
});

test('small natural settings that pass for coded ones are asked about', async () => {
  const runs = factorial(2)
    .map(([a, b]) => [(0.2 + 0.4 * a).toFixed(1), b])
    .join('\n');
  const reading = await read(`Potential,Offset\n${runs}`);
  expect(reading.factors[0]).toEqual({ name: 'Potential', low: -0.2, high: 0.6 });
  expect(Object.keys(askedOf(reading))).toEqual(['Potential']);
  expect((await read(`x1,x2\n${runs}`)).warnings).toEqual([]);
});

test('a run without its response is counted, aloud', async () => {
  const text = lines((r) => [r.n, ...r.natural, r.n === 11 ? 'n.d.' : r.y]);
  const { points, warnings } = await read(`${HEADER}\n${text}`);
  expect(points).toHaveLength(15);
  expect(warnings).toEqual([
    expect.stringContaining('Row 12 was counted, though without a response.'),
  ]);
});
