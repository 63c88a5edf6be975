// Searches for the best designs on the levels -1, 0 and 1 alone, into data/three-level.json.
// It keeps the better of old and new, so a run with another seed can only improve the file.
// Arguments: the seed, the effort, and the criteria to search under, such as DG.
import { readFile, writeFile } from 'node:fs/promises';
import type { Design } from '../core/catalog/catalog.ts';
import { CATALOG_SIZES, cellKey, listCells } from '../core/catalog/cells.ts';
import { CRITERIA } from '../core/criteria/criterion.ts';
import { standardProblem } from '../core/problem/problem.ts';
import { search } from '../core/search/search.ts';
import { taskOf } from '../core/search/task.ts';

const FILE = new URL('../data/three-level.json', import.meta.url);
const SIZES = CATALOG_SIZES.filter(({ factors }) => factors >= 2 && factors <= 4);

const [seed = 1, effort = 1] = process.argv.slice(2).map(Number);
const searched = process.argv.at(4) ?? CRITERIA.join('');
const stored = JSON.parse(await readFile(FILE, 'utf8')) as { designs: Design[] };
const best = new Map(stored.designs.map((design) => [cellKey(design), design]));
const cells = listCells(SIZES);

for (const cell of cells.filter(({ criterion }) => searched.includes(criterion))) {
  const { factors, runs } = cell;
  const axes = Array.from({ length: factors }, () => ({
    kind: 'numeric' as const,
    levels: [-1, 0, 1],
  }));
  const problem = { ...standardProblem(factors), axes };
  const { points, values } = search(taskOf({ ...cell, problem, seed, budget: { effort } }));
  for (const criterion of CRITERIA) {
    const design = { factors, runs, criterion, points, values };
    const held = best.get(cellKey(design))?.values[criterion] ?? 0;
    if (values[criterion] > held * (1 + 1e-9)) best.set(cellKey(design), design);
  }
  const lines = cells
    .flatMap((each) => best.get(cellKey(each)) ?? [])
    .map((design) => JSON.stringify(design));
  await writeFile(FILE, `{"designs":[\n${lines.join(',\n')}\n]}\n`);
  console.error(`${cellKey(cell)}: ${values[cell.criterion].toFixed(4)}`);
}
