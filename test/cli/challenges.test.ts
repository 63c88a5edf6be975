import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CEILINGS, CREDITS } from '../../core/catalog/annex.ts';
import { SHIPPED_CEILINGS } from '../../core/catalog/ceilings.ts';
import { cellKey } from '../../core/catalog/cells.ts';
import { aggregate } from '../../functions/steps/aggregate.ts';
import { FolderStore } from '../../functions/store/folder.ts';
import { readList } from '../../functions/stored-annex.ts';
import { planSmall, storeResult, tempFolder } from '../functions/support.ts';
import { pipeToCli, runCli } from './support.ts';

const prove = (cell: string, ...flags: string[]) => {
  const [factors, runs, criterion] = cell.split('/');
  return runCli('prove', '--factors', factors, '--runs', runs, '--criterion', criterion, ...flags);
};

/** A store whose champion of one factor in four runs is far from the best. */
async function poorStore() {
  const folder = tempFolder();
  const store = new FolderStore(folder);
  for (const job of await planSmall(store, 'poor'))
    await storeResult(store, job, [-1, -0.9, 0.9, 1]);
  await aggregate(store, 'poor');
  return { folder, store };
}

test('a proof says what is proved, to what tolerance and in what arithmetic', async () => {
  const { stdout } = await prove('1/4/D');
  expect(stdout.replaceAll('\n', ' ')).toMatch(
    /^The catalog’s design is proved optimal, to 1 part in 1,000,000, in double-precision/,
  );
  // Doubling one of -1, 0 and 1 gives det(X'X) = 8, so D = 100 × 8^(1/3) / 4.
  const { value, ceiling } = JSON.parse((await prove('1/4/D', '--json')).stdout);
  expect(value).toBe(50);
  expect(ceiling).toBeGreaterThanOrEqual(50);
  expect(ceiling).toBeLessThan(50 * (1 + 1e-6));
});

test.each(['1/5/g', '2/9/a'])(
  'the command shipped with the ceiling of %s repeats it',
  async (key) => {
    const { command, ceiling } = SHIPPED_CEILINGS.find((each) => cellKey(each) === key);
    const { stdout } = await runCli(...command.split(' ').slice(1), '--json');
    expect(JSON.parse(stdout).ceiling).toBe(ceiling);
  },
);

test('a stopped proof claims nothing but its ceiling', async () => {
  const { stdout } = await prove('2/7/D', '--nodes', '2');
  expect(stdout).toContain('is not proved optimal');
  const { value, ceiling, bound } = JSON.parse(
    (await prove('2/7/D', '--nodes', '2', '--json')).stdout,
  );
  expect(ceiling).toBeGreaterThan(value);
  expect(ceiling).toBeLessThanOrEqual(bound * (1 + 1e-9));
});

test("a store's poor champion is refuted, and the ceiling holds for the best design", async () => {
  const { folder, store } = await poorStore();
  const { stdout } = await prove('1/4/D', '--store', folder);
  expect(stdout).toContain('is not optimal');
  const kept = (await readList(store, CEILINGS)).find((each) => cellKey(each) === '1/4/d');
  expect(kept.ceiling).toBeGreaterThanOrEqual(50);
});

test('a size that cannot fit the model is refused', async () => {
  const { code, stderr } = await prove('2/5/D');
  expect([code, stderr]).toEqual([1, expect.stringMatching(/\b6\b/)]);
});

test('a submitted file in natural units is entered with credit, once', async () => {
  const { folder, store } = await poorStore();
  const file = join(tempFolder(), 'design.csv');
  writeFileSync(file, 'Run,Temp\n1,150\n2,170\n3,182\n4,200\n');
  const offer = () => runCli('submit', file, '--by', 'A lab', '--store', folder);
  expect((await offer()).stdout.replaceAll('\n', ' ')).toMatch(
    /beats the best known .* credit to A lab/,
  );
  const credits = await readList(store, CREDITS);
  expect(credits[0]).toMatchObject({ by: 'A lab', points: [[-1], [-0.2], [0.28], [1]] });
  expect((await offer()).stdout).toContain('beats no champion');
  expect(await readList(store, CREDITS)).toEqual(credits);
});

test('a design with categories cannot be submitted', async () => {
  const table = 'Temp,Catalyst\n150,A\n175,B\n200,A\n150,B\n175,A\n200,B\n';
  const flags = ['--by', 'A lab', '--store', tempFolder(), '--columns', 'Temp,Catalyst'];
  const { code, stderr } = await pipeToCli(table, 'submit', '-', ...flags);
  expect([code, stderr]).toEqual([1, expect.stringContaining('"Catalyst"')]);
});
