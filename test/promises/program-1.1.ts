// A program that uses what release 1.1.0 added. It is compiled, never run, and may only grow.
import * as designs from 'exact-designs';
import type { FactorOption, Fit, FitOptions, RunAdvice } from 'exact-designs';

type Numbers = readonly number[];

const factors: FactorOption[] = [
  { name: 'Temp', low: 150, high: 200, hardToChange: true },
  { name: 'Catalyst', categories: ['A', 'B'] },
  { name: 'Wax', low: 20, high: 80, component: true },
  { name: 'Oil', low: 20, high: 80, component: true },
];

export async function plan(): Promise<(Numbers | undefined)[]> {
  const problem = { factors, total: 100, criterion: 'I' as const };
  const advice: RunAdvice = await designs.adviseRuns(problem);
  const runs: number = advice.suggested;
  const found = await Promise.all([
    designs.search({ ...problem, runs, wholePlots: 6, varianceRatio: 2 }),
    designs.search({ ...problem, runs, wholePlots: [4, 4, 4] }),
    designs.search({ factors: 3, runs, criterion: 'D', blocks: 2, centreRuns: 2 }),
    designs.search({ factors: 3, runs, criterion: 'D', blocks: [8, 6], replicates: 3 }),
    designs.search({ factors: 6, runs: 13, criterion: 'D', definitiveScreening: true }),
  ]);
  return found.map((design) => design.groups);
}

export async function check(text: string): Promise<(readonly string[] | undefined)[]> {
  const reading = await designs.readDesign(text, { asRun: true, groupColumn: 'Day' });
  designs.evaluate(reading, { asRun: true, varianceRatio: 1 });
  return reading.factors.map((factor) => factor.categories);
}

interface Fitted {
  columns: readonly { name: string }[];
  responses: readonly {
    name: string;
    sigma: number | null;
    groupSigma: number | null;
    rSquared: number;
    coefficients: readonly { name: string; estimate: number }[];
  }[];
  best: { settings: Numbers; responses: readonly { name: string; predicted: number }[] } | null;
}

export async function understand(text: string): Promise<Fitted[]> {
  const options: FitOptions = { maximise: 'Yield', minimise: ['Cost'], target: { pH: 7 } };
  const fits: Fit[] = [
    await designs.fit(text, { ...options, log: 'Cost', simplify: true, model: 'linear' }),
    await designs.fit(await designs.readDesign(text)),
  ];
  return fits;
}
