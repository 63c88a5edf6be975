import shipped from '../data/catalog.json' with { type: 'json' };
import { parseCatalog } from '../core/catalog/format.ts';
import { fullFactorial } from '../core/region/points.ts';
import { spreadPoints } from '../core/region/spread.ts';
import { CUBE } from '../core/region/region.ts';
import { defaultFactorNames } from '../core/problem/terms.ts';
import { csvOf } from '../core/sheets/write-text.ts';
import { powerOfTerms } from '../core/report/power.ts';
import { reportOn } from '../core/report/report.ts';
import { readTables } from '../core/sheets/read.ts';
import { readDesign } from '../core/sheets/reading.ts';
import { median, printTable } from './table.ts';

const catalog = parseCatalog(JSON.stringify(shipped), 'data/catalog.json');

const USUAL_MILLISECONDS = 100;
/** Ten times the runs may take this many times as long and still count as linear. */
const LINEAR_RATIO = 15;

/** From the text to all that the page shows, but for drawing it. */
async function answerTime(rows: readonly (readonly number[])[], repeats: number): Promise<number> {
  const text = csvOf([defaultFactorNames(rows[0].length), ...rows]);
  const times: number[] = [];
  for (let i = 0; i < repeats; i++) {
    const start = performance.now();
    const report = reportOn(readDesign(await readTables(text)), { catalog });
    powerOfTerms(report.diagnostics, { effectSize: 2, alpha: 0.05 });
    times.push(performance.now() - start);
  }
  return median(times);
}

/** Face-centred with two centre runs, on a half fraction from five factors. */
function composite(factors: number): number[][] {
  const points = fullFactorial(Array.from({ length: factors }, () => [-1, 0, 1])).filter(
    (point) => {
      const nonzero = point.filter(Boolean).length;
      const inHalf = factors < 5 || point.reduce((product, x) => product * x) > 0;
      return nonzero <= 1 || (nonzero === factors && inHalf);
    },
  );
  return [...points, points[0].map(() => 0)];
}

export async function run(): Promise<void> {
  const rows: Record<string, string>[] = [];
  const note = (design: string, time: number, target: string, met: boolean | null): void => {
    rows.push({
      Design: design,
      'Time (ms)': time.toFixed(1),
      Target: target,
      Met: met === null ? '' : met ? 'yes' : 'no',
    });
  };
  for (const factors of [2, 3, 4, 5, 6]) {
    const points = composite(factors);
    const time = await answerTime(points, 9);
    note(
      `Composite, ${factors} factors, ${points.length} runs`,
      time,
      `${USUAL_MILLISECONDS} ms`,
      time <= USUAL_MILLISECONDS,
    );
  }
  const large = spreadPoints(CUBE, 10, 100_000).map((point) =>
    point.map((x) => Math.round(4 * x) / 4),
  );
  const [tenth, whole] = [await answerTime(large.slice(0, 10_000), 3), await answerTime(large, 3)];
  note('10 factors, 10,000 runs', tenth, '', null);
  note(
    '10 factors, 100,000 runs',
    whole,
    `${LINEAR_RATIO} times the row above`,
    whole <= LINEAR_RATIO * tenth,
  );
  printTable('Calculator: from text to the whole report', rows);
}
