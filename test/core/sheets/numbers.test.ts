import { expect, test } from 'vitest';
import { askedOf, composite, csv, read } from './support.ts';

const RUNS = composite(2, Math.SQRT2, 3).map(([a, b]) =>
  [175 + 25 * a, 20 + 10 * b].map((x) => +x.toFixed(3)),
);
const STYLES = { plain: String, padded: (x) => x.toFixed(3) };

test('a composite design with three decimals reads the same however it is saved', async () => {
  for (const separator of [',', ';', '\t', ' ', '|'])
    for (const mark of ['.', ','])
      for (const style of Object.values(STYLES))
        for (const response of [[], [61], [61.25]]) {
          const write = (x, i) => {
            const text = (i < 2 ? style(x) : String(x)).replace('.', mark);
            return separator === mark ? `"${text}"` : text;
          };
          const header = ['Temp', 'Time', ...response.map(() => 'Yield')];
          const text = csv(
            [header, ...RUNS.map((run, i) => [...run, ...response.map((y) => y + i)].map(write))],
            separator,
          );
          expect((await read(text)).settings, text).toEqual(RUNS);
        }
});

test.each([
  // Between commas a point is a decimal point, so that a link's numbers are exact.
  [',', ['1.125', '250', '500'], [1.125, 250, 500], false],
  [';', ['800', '1.000', '1.200'], [800, 1000, 1200], true],
  [';', ['0,8', '1', '1,125'], [0.8, 1, 1.125], false],
  [';', ['1,125', '2,250', '3,375'], [1.125, 2.25, 3.375], true],
  ['\t', ['10', '100', '1,000'], [10, 100, 1000], true],
  ['\t', ['800 rpm', '1,000 rpm', '1,200 rpm'], [800, 1000, 1200], true],
  ['\t', ['139.645 °C', '175 °C', '210.355 °C'], [139.645, 175, 210.355], false],
])('between %j, %j are %j', async (separator, cells, numbers, isNamed) => {
  const rows = cells.flatMap((cell) => [
    [cell, 10],
    [cell, 20],
  ]);
  const { settings, warnings } = await read(csv([['Speed', 'Time'], ...rows], separator));
  expect([...new Set(settings.map(([speed]) => speed))]).toEqual(numbers);
  expect(warnings.some((warning) => warning.startsWith('In "Speed"'))).toBe(isNamed);
});

test('times of day are set aside aloud, and a time can be the response', async () => {
  const rows = RUNS.map((run, i) => [`${9 + i}:15`, ...run, `0:0${i % 7}:${20 + i}`]);
  const { factors, responses, questions } = await read(
    csv([['Start', 'Temp', 'Time', 'Result'], ...rows]),
  );
  expect(factors).toHaveLength(2);
  expect(responses[0]).toMatchObject({ name: 'Result', unit: 's' });
  expect(responses[0].values[1]).toBe(81);
  expect(askedOf({ questions }).Start).toEqual(['other', 'response', 'numeric']);
});
