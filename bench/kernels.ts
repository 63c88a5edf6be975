import { cellKey, type Cell } from '../core/catalog/cells.ts';
import { simdKernels, type KernelFactory } from '../core/search/kernels/kernels.ts';
import { searchSteps } from '../core/search/search.ts';
import { standardTask } from '../core/search/task.ts';
import { stopwatch, verdict } from './race.ts';
import { plainKernels } from './rivals/plain-kernels.ts';
import { printTable } from './table.ts';

const CELLS: Cell[] = [
  { factors: 3, runs: 14, criterion: 'I' },
  { factors: 4, runs: 20, criterion: 'G' },
  { factors: 5, runs: 30, criterion: 'D' },
  { factors: 6, runs: 44, criterion: 'A' },
];

function secondsWith(cell: Cell, kernels: KernelFactory, effort: number): number {
  const elapsed = stopwatch();
  Array.from(searchSteps(standardTask(cell, { budget: { effort } }), {}, kernels));
  return elapsed();
}

export function run(): void {
  // One kind after the other, as the engine compiles best for calls that have a single target.
  const [simd, plain] = [simdKernels, plainKernels].map((kernels) => {
    for (const cell of CELLS) secondsWith(cell, kernels, 0.1);
    return CELLS.map((cell) => secondsWith(cell, kernels, 1));
  });
  const rows = CELLS.map((cell, i) => ({
    Cell: cellKey(cell),
    TypeScript: `${plain[i].toFixed(2)} s`,
    'WebAssembly SIMD': `${simd[i].toFixed(2)} s`,
    Ratio: (plain[i] / simd[i]).toFixed(1),
    'At least 1.5': verdict(plain[i] >= 1.5 * simd[i]),
  }));
  printTable('Whole searches of equal work, by kernels', rows);
}
