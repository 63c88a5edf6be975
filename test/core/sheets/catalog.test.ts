import { expect, test } from 'vitest';
import { valueOf } from '../../../core/criteria/values.ts';
import { makeRunSheet, runSheetCsv, runSheetXlsx } from '../../../core/library/run-sheet.ts';
import { defaultFactorNames } from '../../../core/problem/terms.ts';
import { designText } from '../../support/design-text.ts';
import catalog from '../../../data/catalog.json' with { type: 'json' };
import { expectPoints, read } from './support.ts';

// Names that give no hint, so that the values alone must show the factors.
const FACTORS = [
  [150, 200],
  [0.1, 0.5],
  [1, 3],
  [-20, 0],
  [999999.5, 1000000.5],
  [3.17, 8.83],
].map(([low, high], i) => ({
  name: ['Oven', 'Salt', 'Knead', 'Chill', 'Pump', 'Gap'][i],
  low,
  high,
}));

test('every catalog design, downloaded and read back, keeps its value', async () => {
  expect(catalog.designs.length).toBeGreaterThan(0);
  for (const [seed, { factors, runs, criterion, points, values }] of catalog.designs.entries()) {
    expect((await read(designText(defaultFactorNames(points[0].length), points))).points).toEqual(
      points,
    );
    const own = [...FACTORS.slice(seed % 6), ...FACTORS].slice(0, factors);
    const sheet = makeRunSheet(points, own, { seed });
    const file =
      seed % 29
        ? runSheetCsv(sheet)
        : new Uint8Array(await (await runSheetXlsx(sheet)).arrayBuffer());
    const reading = await read(file);
    const cell = `${factors}/${runs}/${criterion}`;
    expect(
      reading.factors.map(({ name }) => name),
      cell,
    ).toEqual(own.map(({ name }) => name));
    if (reading.factors.every(({ low, high }, i) => low === own[i].low && high === own[i].high)) {
      expectPoints(
        reading.points,
        sheet.runs.map(({ point }) => points[point]),
        1e-6,
      );
    } else {
      // A factor that stops short of a face is stretched to it.
      expect(valueOf(reading.points, criterion) / values[criterion], cell).toBeCloseTo(1, 4);
    }
  }
});
