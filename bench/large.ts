import { execFileSync } from 'node:child_process';
import type { Factor, SearchOptions } from '../core/index.ts';
import { verdict } from './race.ts';
import { printTable } from './table.ts';

const LIMITS = { seconds: 30, megabytes: 300 };

function factors(count: number, own: (index: number) => Partial<Factor>): Factor[] {
  return Array.from({ length: count }, (_, i) => ({
    name: `x${i + 1}`,
    low: 0,
    high: 1,
    ...own(i),
  }));
}

const PROBLEMS: Readonly<Record<string, SearchOptions>> = {
  '10 factors, 200 runs, 20 blocks, D': { factors: 10, runs: 200, blocks: 20, criterion: 'D' },
  '10 factors, 200 runs, 20 whole plots, I': {
    factors: factors(10, (i) => ({ hardToChange: i < 3 })),
    runs: 200,
    wholePlots: 20,
    criterion: 'I',
  },
  '10 factors, 200 runs, 20 blocks, G': { factors: 10, runs: 200, blocks: 20, criterion: 'G' },
  '30 factors, 500 runs, linear, D': { factors: 30, runs: 500, model: 'linear', criterion: 'D' },
  '30 factors, 499 runs, linear, A': { factors: 30, runs: 499, model: 'linear', criterion: 'A' },
  '30 factors, 500 runs, interactions, D': {
    factors: 30,
    runs: 500,
    model: 'interactions',
    criterion: 'D',
  },
  '30 factors of 12 categories, 400 runs, linear, A': {
    factors: factors(30, () => ({ high: 11, categories: 'ABCDEFGHIJKL'.split('') })),
    runs: 400,
    model: 'linear',
    criterion: 'A',
  },
  '12 components, 320 runs, special cubic, I': {
    factors: factors(12, () => ({ component: true })),
    runs: 320,
    model: 'special cubic',
    criterion: 'I',
  },
};

/** Each search has a process of its own, whose start and peak memory count. */
export function run(): void {
  const library = new URL('../core/index.ts', import.meta.url).href;
  const rows = Object.entries(PROBLEMS).map(([name, options]) => {
    const job = `const { values } = await (await import('${library}')).search(${JSON.stringify(options)});
      console.log(JSON.stringify({ value: values.${options.criterion}, ...process.resourceUsage() }));`;
    const { value, userCPUTime, systemCPUTime, maxRSS } = JSON.parse(
      execFileSync(process.execPath, ['--input-type=module', '-e', job], {
        encoding: 'utf8',
        env: {},
      }),
    ) as NodeJS.ResourceUsage & { value: number };
    const [seconds, megabytes] = [(userCPUTime + systemCPUTime) / 1e6, maxRSS / 1024];
    return {
      Problem: name,
      Value: value.toPrecision(5),
      Seconds: seconds.toFixed(1),
      'Peak memory': `${megabytes.toFixed(0)} MB`,
      Result: verdict(seconds < LIMITS.seconds && megabytes < LIMITS.megabytes),
    };
  });
  printTable(`Large searches, within ${LIMITS.seconds} s and ${LIMITS.megabytes} MB`, rows);
}
