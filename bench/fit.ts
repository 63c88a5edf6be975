import { fitStudy, readResults } from '../core/library/fit-study.ts';
import { openStudy } from '../core/library/open.ts';
import { defaultFactorNames } from '../core/problem/terms.ts';
import { Random } from '../core/random.ts';
import { fullFactorial, type Points } from '../core/region/points.ts';
import { CUBE } from '../core/region/region.ts';
import { spreadPoints } from '../core/region/spread.ts';
import { readTables } from '../core/sheets/read.ts';
import { definitiveScreening, plackettBurman } from './decisions/designs.ts';
import { sparseTruth } from './decisions/screening.ts';
import { observe, tableOf } from './decisions/trials.ts';
import { median, printTable } from './table.ts';

const USUAL_MILLISECONDS = 200;
/** Ten times the runs may take this many times as long and still count as linear. */
const LINEAR_RATIO = 15;

/** A peak inside the cube and a slope against it, with noise; in whole plots of x1 if they have a size. */
function results(points: Points, plotSize = 0): string {
  const random = new Random(1);
  const shifts = points.map(() => random.normal());
  const rows = points.map((own, run) => {
    const plot = plotSize ? Math.floor(run / plotSize) : run;
    const point = own.with(0, plotSize ? (plot % 3) - 1 : own[0]);
    const peak = point.reduce((sum, x, i) => sum - 5 * (x - 0.1 * i) ** 2, 90);
    const measured = [
      peak + shifts[plot] + random.normal() / 2,
      9 + 2 * point[0] + point[1] + random.normal() / 9,
    ];
    return [...(plotSize ? [plot + 1] : []), ...point, ...measured.map((y) => y.toFixed(2))];
  });
  const names = [
    ...(plotSize ? ['Whole plot'] : []),
    ...defaultFactorNames(points[0].length),
    'Yield',
    'Cost',
  ];
  return [names, ...rows].join('\n');
}

/** Three factors act on each response, with a product and a square. */
function screened(points: Points): string {
  const random = new Random(1);
  const [Yield, Cost] = [0, 1].map(() =>
    observe(points, sparseTruth(points[0].length, 4, random).at, random),
  );
  return tableOf(points, { Yield, Cost });
}

/** From the text to the whole answer, in milliseconds of CPU. */
async function answerTime(text: string, repeats: number): Promise<number> {
  const times: number[] = [];
  for (let i = 0; i < repeats; i++) {
    const start = process.cpuUsage();
    const { fit } = fitStudy(
      openStudy(readResults(await readTables(text), { maximise: 'Yield', minimise: 'Cost' })),
    );
    if (!fit.best) throw new Error(fit.summary);
    const { user, system } = process.cpuUsage(start);
    times.push((user + system) / 1000);
  }
  return median(times);
}

export async function run(): Promise<void> {
  const rows: Record<string, string>[] = [];
  const note = (File: string, time: number, Target = '', met = true): void =>
    void rows.push({
      File,
      'CPU (ms)': time.toFixed(0),
      Target,
      Met: Target && (met ? 'yes' : 'no'),
    });
  const spread = (factors: number, runs: number): Points =>
    spreadPoints(CUBE, factors, runs).map((point) => point.map((x) => Math.round(2 * x) / 2));

  for (const [name, text] of [
    ['3 factors, 27 runs', results(fullFactorial([0, 1, 2].map(() => [-1, 0, 1])))],
    ['6 factors, 60 runs', results(spread(6, 60))],
    ['4 factors, 48 runs in 12 whole plots', results(spread(4, 48), 4)],
  ]) {
    const time = await answerTime(text, 9);
    note(name, time, `${USUAL_MILLISECONDS} ms`, time <= USUAL_MILLISECONDS);
  }
  for (const [factors, points] of [
    [12, definitiveScreening(12, 25)],
    [30, plackettBurman(30, 48)],
  ] as const) {
    const time = await answerTime(screened(points), 3);
    const name = `A screening of ${factors} factors, ${points.length} runs`;
    note(name, time, factors === 12 ? '1000 ms' : '', time <= 1000);
  }
  for (const plotSize of [0, 4]) {
    const large = spread(6, 100_000);
    const grouping = plotSize ? ` in whole plots of ${plotSize}` : '';
    const tenth = await answerTime(results(large.slice(0, 10_000), plotSize), 3);
    const whole = await answerTime(results(large, plotSize), 1);
    note(`6 factors, 10,000 runs${grouping}`, tenth);
    note(
      `6 factors, 100,000 runs${grouping}`,
      whole,
      `${LINEAR_RATIO} times the row above`,
      whole <= LINEAR_RATIO * tenth,
    );
  }
  printTable('Fit: from text to the best settings for two responses', rows);
}
