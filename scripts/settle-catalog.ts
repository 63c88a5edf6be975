// Rebuilds the catalog a few sizes at a time, into data/catalog.json, so that a stop loses little.
// After each slice it prints how settled the catalog is: a settled one gains almost nowhere.
// Arguments: a store, the slices' factors and criteria in order, such as 6D,5G, and flags of rebuild.
import { execFileSync } from 'node:child_process';
import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { printTable } from '../bench/table.ts';
import { findChampion, type Catalog, type Champion } from '../core/catalog/catalog.ts';
import { isProvedOptimal } from '../core/catalog/ceilings.ts';
import { CATALOG_SIZES, cellKey } from '../core/catalog/cells.ts';
import { parseCatalog } from '../core/catalog/format.ts';
import { CRITERIA } from '../core/criteria/criterion.ts';
import { CATALOG_KEY } from '../functions/keys.ts';

const FILE = fileURLToPath(new URL('../data/catalog.json', import.meta.url));
const CLI = fileURLToPath(new URL('../cli/main.ts', import.meta.url));
const SIZES_IN_SLICE = 6;
const NOTABLE_GAIN = 1e-4;
const EVERY_SCOPE = CATALOG_SIZES.flatMap(({ factors }) => CRITERIA.map((own) => factors + own));

const [store = 'store', scopes = EVERY_SCOPE.join(), ...flags] = process.argv.slice(2);
const read = (): Catalog => parseCatalog(readFileSync(FILE, 'utf8'), FILE);
const first = read();

function gainOf(champion: Champion): number {
  const { criterion, values } = champion;
  return values[criterion] / (findChampion(first, champion)?.values[criterion] ?? 0) - 1;
}

function printCounts(title: string): void {
  const { designs } = read();
  const rows = CATALOG_SIZES.map(({ factors }) => {
    const own = designs.filter((champion) => champion.factors === factors);
    const gained = own.filter((champion) => gainOf(champion) > NOTABLE_GAIN);
    const most = gained.toSorted((a, b) => gainOf(b) - gainOf(a)).at(0);
    return {
      Factors: factors,
      Cells: own.length,
      Proved: own.filter((each) => isProvedOptimal(each, each.values[each.criterion])).length,
      [`Gained over ${100 * NOTABLE_GAIN}%`]: gained.length,
      Most: most ? `${(100 * gainOf(most)).toFixed(2)}% in ${cellKey(most)}` : '',
      'Reached by a cold start': own.filter(({ coldStarts }) => coldStarts.reached > 0).length,
    };
  });
  printTable(title, rows);
}

for (const scope of scopes.split(',')) {
  const sizes = CATALOG_SIZES.find(({ factors }) => String(factors) === scope[0]);
  if (!sizes) throw new Error(`"${scope}" does not begin with a catalog's number of factors.`);
  for (let runs = sizes.fewestRuns; runs <= sizes.mostRuns; runs += SIZES_IN_SLICE) {
    const range = `${runs}-${Math.min(sizes.mostRuns, runs + SIZES_IN_SLICE - 1)}`;
    const slice = ['--factors', scope[0], '--criterion', scope.slice(1), '--runs', range];
    execFileSync(
      process.execPath,
      [CLI, 'rebuild', '--store', store, '--no-publish', ...slice, ...flags],
      { stdio: 'inherit' },
    );
    copyFileSync(join(store, CATALOG_KEY), FILE);
    printCounts(`Since the start, up to ${scope} in ${range} runs`);
  }
}
