import { describe, expect, test } from 'vitest';
import { csv, factorial, namesOf, read, reasonsOf } from './support.ts';

const AS_RUN = { asRun: true };
const result = (run) => (50 + 9 * Math.sin(run * run * 12.9898)).toFixed(1);
const table = (header, rows) =>
  csv([[...header, 'Yield'], ...rows.map((row, run) => [...row, result(run)])]);
const rolesOf = ({ columns }) => Object.fromEntries(columns.map(({ name, role }) => [name, role]));
const GRID = factorial(2).map(([a, b]) => [175 + 25 * a, 20 + 10 * b]);
const crossed = (labels) => labels.flatMap((label) => GRID.map((run) => [label, ...run]));

describe('categories', () => {
  const text = table(['Solvent', 'Temp', 'Time'], crossed(['water', 'none', "'-OH"]));

  test('are factors as run, in the order in which they appear', async () => {
    const { factors, points, settings, found } = await read(text, AS_RUN);
    expect(factors[0]).toEqual({
      name: 'Solvent',
      low: 0,
      high: 2,
      categories: ['water', 'none', '-OH'],
    });
    expect([points[26], settings[26]]).toEqual([
      [2, 1, 1],
      [2, 200, 30],
    ]);
    expect(found).toEqual(['"Solvent" is categorical, with "water", "none" and "-OH".']);
    expect(namesOf(await read(text))).toEqual(['Temp', 'Time']);
  });

  test('can be given, and a label that is not among them is named', async () => {
    const given = (categories) => read(text, { categorical: [{ name: 'Solvent', categories }] });
    expect((await given(['oil', '-OH', 'None', 'water'])).points[0][0]).toBe(3);
    await expect(given(['water', '-OH'])).rejects.toThrow(
      'Row 11, column 1 ("Solvent"): "none" is not among',
    );
  });

  test('differ in more than case, and an empty one is named', async () => {
    const { factors } = await read(text.replace('water,175,20', 'Water,175,20'), AS_RUN);
    expect(factors[0].categories).toHaveLength(3);
    await expect(read(text.replace('water,175,20', ',175,20'), AS_RUN)).rejects.toThrow(
      'Row 6, column 1 ("Solvent"): the cell is empty. Give the category',
    );
  });

  test('may be a hundred', async () => {
    const many = (count) =>
      table(['Strain', 'Temp', 'Time'], crossed(Array.from({ length: count }, (_, i) => `S${i}`)));
    expect((await read(many(100), AS_RUN)).factors[0].categories).toHaveLength(100);
    expect((await read(many(101), AS_RUN)).warnings.join()).toContain('"Strain" was left out');
    await expect(read(many(101), { categorical: ['Strain'] })).rejects.toThrow(
      'has 101 categories; the limit is 100',
    );
  });

  test('in numbers can be overruled either way', async () => {
    const numbered = (name) => table([name, 'Temp', 'Time'], crossed([3, 1, 2]));
    const named = await read(numbered('Die'), { categorical: ['Die'] });
    expect([named.factors[0].categories, named.warnings]).toEqual([['1', '2', '3'], []]);
    const columns = ['Machine', 'Temp'];
    expect(rolesOf(await read(numbered('Machine'), { ...AS_RUN, columns })).Machine).toBe(
      'categorical',
    );
    expect(
      rolesOf(await read(numbered('Machine'), { ...AS_RUN, columns, categorical: [] })).Machine,
    ).toBe('numeric');
  });

  test('alone need no switch, with results or without a number in the file', async () => {
    const rows = ['oak', 'ash', 'elm'].flatMap((wood) =>
      ['wet', 'dry'].map((state) => [wood, state]),
    );
    for (const own of [table(['Wood', 'State'], rows), csv([['Wood', 'State'], ...rows])]) {
      const reading = await read(own);
      expect([reading.asRun, namesOf(reading)]).toEqual([true, ['Wood', 'State']]);
    }
  });

  test('are not labels of settings, nor what was seen', async () => {
    const rows = [...GRID, ...GRID].map(([temp, time], run) => [
      { 150: 'cool', 175: 'warm', 200: 'hot' }[temp],
      temp,
      time,
      run % 7 === 3 ? 'cloudy' : 'clear',
      run % 2 ? 'pass' : 'fail',
    ]);
    expect(
      reasonsOf(await read(table(['Oven', 'Temp', 'Time', 'Look', 'Seal'], rows), AS_RUN)),
    ).toEqual({
      Oven: 'labels for Temp',
      Look: 'probably a response',
      Seal: 'a response',
      Yield: 'a response',
    });
  });
});

describe('groups', () => {
  const plots = [150, 200, 175, 200, 150].flatMap((temp, plot) =>
    [10, 20, 30].map((time) => [plot + 1, temp, time]),
  );
  const splitPlot = table(['Firing', 'Temp', 'Time'], plots);

  test.each([
    ['Block', [-1, 1]],
    ['Day', ['Mon', 'Tue']],
    ['Batch', [1, 2]],
  ])('"%s" gives blocks', async (name, labels) => {
    const { groups, factors } = await read(table([name, 'Temp', 'Time'], crossed(labels)), AS_RUN);
    expect(factors).toHaveLength(2);
    expect(groups).toEqual({
      column: name,
      kind: 'blocks',
      labels: labels.map(String),
      of: [...Array(9).fill(0), ...Array(9).fill(1)],
    });
  });

  test('a label may stand on the first run only', async () => {
    const rows = crossed(['I', 'II']).map(([label, ...run], i) => [i % 9 ? '' : label, ...run]);
    expect(
      (await read(table(['Block', 'Temp', 'Time'], rows), AS_RUN)).groups.of.slice(8, 11),
    ).toEqual([0, 1, 1]);
  });

  test('whole plots are found under any name, in any order of the rows', async () => {
    const sorted = table(
      ['Firing', 'Temp', 'Time'],
      plots.toSorted((a, b) => a[2] - b[2]),
    );
    for (const text of [splitPlot, sorted]) {
      const { groups, factors } = await read(text, AS_RUN);
      expect(groups).toMatchObject({ column: 'Firing', kind: 'whole plots' });
      expect(factors.map(({ hardToChange }) => hardToChange)).toEqual([true, undefined]);
    }
    expect((await read(splitPlot)).warnings.join()).toContain('--as-run');
  });

  test('outlast a drift in what is held, which is averaged', async () => {
    const rows = [400, 700, 550, 400].flatMap((oven, plot) =>
      [10, 30, 20].map((time, i) => [plot + 1, oven + [-2, 0, 5][i], time]),
    );
    const text = table(['Whole plot', 'Oven', 'Time'], rows);
    for (const choices of [AS_RUN, { hardToChange: ['Oven'] }]) {
      const { groups, settings, warnings } = await read(text, choices);
      expect(groups.kind).toBe('whole plots');
      expect(settings.slice(2, 4)).toEqual([
        [401, 20],
        [701, 10],
      ]);
      expect(warnings.join()).toContain('"Oven" only drifts');
    }
  });

  test('can be overruled', async () => {
    expect((await read(splitPlot, { ...AS_RUN, groupColumn: '' })).groups).toBeNull();
    expect((await read(splitPlot, { groupColumn: '1', hardToChange: [] })).groups.kind).toBe(
      'blocks',
    );
    await expect(read(splitPlot, { hardToChange: ['Time'] })).rejects.toThrow(
      'Row 3, column 3 ("Time"): the setting changes within whole plot "1"',
    );
    await expect(read(splitPlot, { groupColumn: 'Temp', columns: ['Temp'] })).rejects.toThrow(
      '"Temp" cannot be both a factor and the column of groups.',
    );
  });

  test('without a column, a whole plot lasts until its factor is reset', async () => {
    const text = table(
      ['Temp', 'Time'],
      plots.map((run) => run.slice(1)),
    );
    const { groups } = await read(text, { hardToChange: ['Temp'] });
    expect(groups).toMatchObject({ column: null, of: plots.map(([plot]) => plot - 1) });
    await expect(read(text, { hardToChange: ['Time'] })).rejects.toThrow('Every run resets "Time"');
  });
});

describe('mixtures', () => {
  const NAMES = ['Wax', 'Oil', 'Resin'];
  const BLENDS = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
    [0.5, 0.5, 0],
    [0.5, 0, 0.5],
    [0, 0.5, 0.5],
    [0.33, 0.33, 0.33],
    [0.67, 0.17, 0.17],
  ];
  const text = table(NAMES, BLENDS);

  test.each([1, 100, 250])('are found despite rounding, with a total of %s', async (total) => {
    const reading = await read(
      table(
        NAMES,
        BLENDS.map((blend) => blend.map((x) => +(x * total).toFixed(2))),
      ),
    );
    expect(reading).toMatchObject({ asRun: true, total, warnings: [] });
    expect(reading.factors).toEqual(
      NAMES.map((name) => ({ name, low: 0, high: total, component: true })),
    );
    for (const x of reading.points[6]) expect(x).toBeCloseTo(-1 / 3, 12);
  });

  test('a mistyped row is named, and three in eight are no mixture', async () => {
    const mistyped = text.replace('0.5,0,0.5', '0.5,0,0.05');
    expect((await read(mistyped)).warnings).toEqual([
      expect.stringContaining('In row 6 the components sum to 0.55, not 1.'),
    ]);
    await expect(
      read(mistyped.replace('0,1,0', '0,2,0').replace('0,0,1', '0,0,1.5'), { components: NAMES }),
    ).rejects.toThrow('sum to between 0.55 and 2');
  });

  test('components need not stand together, and one may be a trace', async () => {
    const rows = BLENDS.slice(0, 6).flatMap(([a, b, c]) =>
      [20, 40].map((temp) => [
        60 + 30 * a,
        temp,
        9.5 + 30 * (1 - a) + 0.5 * (1 - b) + 0 * c,
        0.5 * b,
      ]),
    );
    expect(rolesOf(await read(table(['Base', 'Temp', 'Filler', 'Dye'], rows)))).toMatchObject({
      Base: 'component',
      Temp: 'numeric',
      Filler: 'component',
      Dye: 'component',
    });
  });

  test('bounds and the total can be given', async () => {
    const { factors } = await read(text, {
      components: [{ name: 'Wax', low: 0, high: 0.9 }],
      total: 1,
    });
    expect(factors.map(({ high, component }) => component && high)).toEqual([0.9, 1, 1]);
    await expect(read(text, { total: 100 })).rejects.toThrow('sum to the total, 100, in every run');
    expect((await read(text, { components: [] })).total).toBeNull();
  });

  test('part of one keeps its figures, with a warning', async () => {
    const reading = await read(text, { columns: ['Wax', 'Oil'] });
    expect(reading).toMatchObject({ asRun: false, total: null });
    expect(reading.points[6][0]).toBeCloseTo(-0.34, 12);
    expect(reading.warnings[0]).toContain('"Wax" and "Oil" are part of a mixture with "Resin".');
  });

  test('measured shares of a product are not one', async () => {
    const rows = GRID.map((run, i) => {
      const [gas, tar] = [Number(result(i + 1)) / 2, Number(result(i + 20)) / 4];
      return [...run, gas, tar, +(100 - gas - tar).toFixed(3)];
    });
    expect(namesOf(await read(csv([['Temp', 'Time', 'Gas', 'Tar', 'Char'], ...rows])))).toEqual([
      'Temp',
      'Time',
    ]);
  });
});

test('responses and the other columns come with the runs', async () => {
  const text =
    'Run;Temp;Yield [%];Note\n7;150;61,5;007\n8;175;n/a;\n9;200;burnt;too hot\n10;175;70;\n11;150;60;';
  const { responses, others } = await read(text);
  expect(responses).toEqual([
    { name: 'Yield', unit: '%', values: [61.5, NaN, NaN, 70, 60], text: { row: 4, text: 'burnt' } },
  ]);
  expect(others.map(({ heading, role, cells }) => [heading, role, cells.slice(0, 3)])).toEqual([
    ['Run', 'run number', [7, 8, 9]],
    ['Yield [%]', 'response', [61.5, 'n/a', 'burnt']],
    ['Note', 'other', ['007', '', 'too hot']],
  ]);
});

test('a column named as the response leaves the factors', async () => {
  const reading = await read(table(['Temp', 'Time'], GRID), { responses: ['Time'] });
  expect(rolesOf(reading)).toEqual({ Temp: 'numeric', Time: 'response', Yield: 'other' });
});

test('thirty factors are read', async () => {
  const columns = Array.from({ length: 31 }, (_, i) => i + 1);
  const parity = (bits) => [...bits.toString(2)].filter((bit) => bit === '1').length % 2;
  const rows = Array.from({ length: 32 }, (_, run) =>
    columns.map((i) => 10 * i + 5 * parity(run & i)),
  );
  const text = (count) =>
    table(
      columns.slice(0, count).map((i) => `Dial${i}`),
      rows.map((row) => row.slice(0, count)),
    );
  expect((await read(text(30))).factors).toHaveLength(30);
  await expect(read(text(31))).rejects.toThrow('31 factors; the limit is 30');
});
