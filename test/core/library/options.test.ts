import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as designs from '../../../core/index.ts';

const TABLE = `Temp,Metal,Yield
150,Pd,61.2\n175,Pd,74.9\n200,Pd,68.1\n175,Pd,75.3
150,Pt,51.0\n175,Pt,65.2\n200,Pt,58.4\n175,Pt,64.6`;
const REQUEST = { factors: 2, runs: 7, criterion: 'D', effort: 0.05 };
const undefinedAs = (...names) => Object.fromEntries(names.map((name) => [name, undefined]));
const NO_PROBLEM = undefinedAs('model', 'region', 'constraints', 'total', 'groups', 'blocks');

test('an option that is undefined is one that was left out', async () => {
  const request = { ...REQUEST, model: 'interactions', constraints: ['x1 + x2 <= 1'], blocks: 2 };
  const found = await designs.search(request);
  expect(await designs.search({ ...undefinedAs('seed', 'study', 'keep'), ...request })).toEqual(
    found,
  );
  for (const judge of [designs.evaluate, designs.diagnostics])
    expect(judge(found, { ...NO_PROBLEM, criterion: undefined })).toEqual(judge(found));

  const { points, columns, problem } = found;
  expect(
    designs.makeRunSheet(points, columns, { problem, ...undefinedAs('groups', 'kept') }),
  ).toEqual(designs.makeRunSheet(points, columns, { problem }));
  const reading = await designs.readDesign(TABLE, {
    ranges: [{ name: 'Temp', low: 140, high: 210 }],
  });
  const none = undefinedAs('ranges', 'columns', 'region', 'maximise', 'log', 'steps');
  expect(await designs.fit(reading, none)).toEqual(await designs.fit(reading));
});

test('a reading is plain data, and a copy of it serves as well', async () => {
  const reading = await designs.readDesign(TABLE);
  for (const copy of [
    { ...reading },
    structuredClone(reading),
    JSON.parse(JSON.stringify(reading)),
  ]) {
    expect(await designs.fit(copy)).toEqual(await designs.fit(TABLE));
    expect(designs.evaluate(copy, { asRun: true }).columns).toHaveLength(2);
  }
  const changed = { ...reading, points: reading.points.slice(0, 3) };
  expect(designs.evaluate(changed, { asRun: true }).runs).toBe(3);
  await expect(designs.fit(changed)).rejects.toThrow(/what readDesign returned, unchanged/);
});

test('a study gives all but the runs to a fit, an evaluation and a search', async () => {
  const options = { minimise: 'Yield', constraints: ['Temp >= 160'], steps: { Temp: 5 } };
  const study = await designs.readStudy(TABLE, options);
  for (const saved of [study, JSON.stringify(study)]) {
    expect((await designs.fit(TABLE, { study: saved })).best.rounded).toEqual([200, 1]);
    const found = await designs.search({ study: saved, runs: 6, effort: 0.05 });
    expect(Math.min(...found.settings.map(([temp]) => temp))).toBe(160);
  }
  expect(designs.evaluate(await designs.readDesign(TABLE), { study }).region).toBe('cut');
  await expect(designs.fit({ ...study, studyVersion: 2 })).rejects.toThrow(/newer version/);
});

test('a constraint on a column of percent cells says in which unit it counts', async () => {
  const file = readFileSync(
    new URL('../../fixtures/sheets/results/percent-cells.xlsx', import.meta.url),
  );
  const [, other] = (await designs.fit(file)).columns.toSorted((a) => (a.name === 'Conc' ? -1 : 1));
  const { warnings } = await designs.fit(file, { constraints: [`${other.name} + Conc <= 900`] });
  expect(warnings.join()).toMatch(/"Conc" counts as its cells show/);
});
