// Proves ceilings for the shipped designs, into data/ceilings.json or data/three-level-ceilings.json.
// It keeps the lower of old and new, and skips the cells that are proved already.
// Arguments: a pattern for the cells, such as "2/.*/[dai]"; CPU seconds for each; and "three-level".
import { readFile, writeFile } from 'node:fs/promises';
import type { Design } from '../core/catalog/catalog.ts';
import { CEILINGS, formatList } from '../core/catalog/annex.ts';
import { lowestCeilings, optimalityOf } from '../core/catalog/ceilings.ts';
import { cellKey, cellOf } from '../core/catalog/cells.ts';
import { ceilingFrom, startProof, toleranceFor } from '../core/catalog/proof/cell-proof.ts';

const [pattern = '[12]/.*', seconds = '60', kind = 'catalog'] = process.argv.slice(2);
const threeLevels = kind === 'three-level';
const dataFile = (name: string): URL => new URL(`../data/${name}.json`, import.meta.url);
const readJson = async (file: URL): Promise<unknown> => JSON.parse(await readFile(file, 'utf8'));
const cpuSeconds = (): number => process.cpuUsage().user / 1e6;

const file = dataFile(threeLevels ? 'three-level-ceilings' : 'ceilings');
const { designs } = (await readJson(dataFile(kind))) as { designs: Design[] };
let ceilings = CEILINGS.schema.parse(await readJson(file));

for (const design of designs.filter((each) => new RegExp(`^(${pattern})$`).test(cellKey(each)))) {
  const claim = { ...cellOf(design), value: design.values[design.criterion], threeLevels };
  if (optimalityOf(claim, claim.value, ceilings).tolerance === toleranceFor(claim)) continue;
  const began = cpuSeconds();
  const prover = startProof(claim);
  while (!prover.isFinished() && cpuSeconds() - began < Number(seconds)) prover.step();
  ceilings = lowestCeilings([...ceilings, ceilingFrom(prover, claim)]);
  await writeFile(file, formatList(CEILINGS, ceilings));

  const gap = (prover.ceiling() / claim.value - 1).toExponential(1);
  const better = prover.counterexample();
  console.log(
    `${cellKey(design)}: gap ${gap}, ${prover.nodes} nodes, ${(cpuSeconds() - began).toFixed(1)} s`,
    better ? `beaten by ${JSON.stringify(better)}` : '',
  );
}
