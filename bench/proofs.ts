// Counts the shipped proofs, and repeats the longest of each kind.
import type { Design } from '../core/catalog/catalog.ts';
import { optimalityOf, SHIPPED_CEILINGS, type Ceiling } from '../core/catalog/ceilings.ts';
import { cellKey, cellOf } from '../core/catalog/cells.ts';
import { startProof } from '../core/catalog/proof/cell-proof.ts';
import { CRITERIA } from '../core/criteria/criterion.ts';
import catalog from '../data/catalog.json' with { type: 'json' };
import threeLevelCeilings from '../data/three-level-ceilings.json' with { type: 'json' };
import threeLevel from '../data/three-level.json' with { type: 'json' };
import { stopwatch } from './race.ts';
import { printTable } from './table.ts';

type Claim = Pick<Design, 'factors' | 'runs' | 'criterion' | 'values'>;

const FACTOR_COUNTS = [1, 2, 3];

function secondsToProve(design: Claim, threeLevels: boolean): number {
  const elapsed = stopwatch();
  const value = design.values[design.criterion];
  const prover = startProof({ ...cellOf(design), value, threeLevels });
  while (!prover.isFinished()) prover.step();
  return elapsed();
}

function describe(
  designs: readonly Claim[],
  ceilings: readonly Ceiling[],
  threeLevels: boolean,
): Record<string, string | number> {
  const cells = designs.map((design) => {
    const value = design.values[design.criterion];
    const { ceiling, command, tolerance } = optimalityOf(design, value, ceilings);
    const nodes = Number(command?.match(/--nodes (\d+)/)?.[1] ?? 0);
    return { design, tolerance, nodes, gap: ceiling / value - 1 };
  });
  const proved = cells.filter(({ tolerance }) => tolerance !== null);
  const longest = proved.toSorted((a, b) => b.nodes - a.nodes).at(0)?.design;
  return {
    Factors: designs[0].factors,
    Criterion: designs[0].criterion,
    Cells: cells.length,
    'To 1e-6': proved.filter(({ tolerance }) => tolerance === 1e-6).length,
    'To 1e-4': proved.length,
    'Widest gap': `${(100 * Math.max(0, ...cells.map(({ gap }) => gap))).toFixed(2)}%`,
    'Most nodes': longest
      ? `${cellKey(longest)}, ${secondsToProve(longest, threeLevels).toFixed(1)} s`
      : '',
  };
}

function report(
  title: string,
  all: Claim[],
  ceilings: readonly Ceiling[],
  threeLevels: boolean,
): void {
  const kinds = FACTOR_COUNTS.flatMap((factors) =>
    CRITERIA.map((criterion) =>
      all.filter((each) => each.factors === factors && each.criterion === criterion),
    ),
  ).filter((designs) => designs.length > 0);
  printTable(
    title,
    kinds.map((designs) => describe(designs, ceilings, threeLevels)),
  );
}

export function run(): void {
  report('Proved in the catalog', catalog.designs as Claim[], SHIPPED_CEILINGS, false);
  report(
    'Proved on three levels',
    threeLevel.designs as Claim[],
    threeLevelCeilings.ceilings as Ceiling[],
    true,
  );
}
