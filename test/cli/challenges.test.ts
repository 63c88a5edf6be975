import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { shippedChampions } from '../../cli/chosen-catalog.ts';
import { CEILINGS, CREDITS } from '../../core/catalog/annex.ts';
import { SHIPPED_CEILINGS } from '../../core/catalog/ceilings.ts';
import { cellKey, cellOf } from '../../core/catalog/cells.ts';
import { ANNEX_KEYS } from '../../functions/keys.ts';
import { aggregate } from '../../functions/steps/aggregate.ts';
import { FolderStore } from '../../functions/store/folder.ts';
import { addToList, readList, readStored } from '../../functions/stored-annex.ts';
import { adoptShipped } from '../../functions/stored-catalog.ts';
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

test('a ceiling on three levels says so, and is not stored as the cell’s', async () => {
  const { folder, store } = await poorStore();
  const { stdout, stderr } = await prove(
    '3/14/A',
    '--three-levels',
    '--nodes',
    '50',
    '--store',
    folder,
  );
  expect(stdout).toContain('optimal among designs on three levels');
  expect(stderr).toContain('nothing is saved');
  expect(await store.get(ANNEX_KEYS.ceilings)).toBeNull();
});

test.each([
  ['--value', '10'],
  ['--value', '99'],
  ['--nodes', '0'],
])('with %s %s, the ceiling still holds for the best design, and repeats', async (...flags) => {
  const { command, ceiling } = JSON.parse((await prove('1/4/D', ...flags, '--json')).stdout);
  expect(ceiling).toBeGreaterThanOrEqual(50);
  const repeated = await runCli(...command.split(' ').slice(1), '--json');
  expect(JSON.parse(repeated.stdout).ceiling).toBe(ceiling);
});

test.each([
  ['is for three levels', 1, 'exact-designs prove --three-levels', 'holds only on three levels'],
  ['is below its champion', 0.9999999, 'exact-designs prove', "is below the champion's"],
])(
  'a stored ceiling that %s is reported, ignored and replaced',
  async (_, share, command, cause) => {
    const folder = tempFolder();
    const store = new FolderStore(folder);
    const { designs } = await adoptShipped(store, shippedChampions());
    const [open, proved] = ['4/15/d', '2/8/d'].map((key) =>
      designs.find((each) => cellKey(each) === key),
    );
    const wrong = [open, proved].map((each) => ({
      ...cellOf(each),
      ceiling: share * each.values.D,
      command,
    }));
    await addToList(store, CEILINGS, wrong);

    const shown = (runs, factors) =>
      runCli(
        'catalog',
        '--factors',
        factors,
        '--runs',
        runs,
        '--criterion',
        'D',
        '--store',
        folder,
      );
    expect(await shown('15', '4')).toMatchObject({
      stdout: expect.stringContaining('The best known design'),
      stderr: expect.stringMatching(`4/15/d .* is ignored: .*${cause}`),
    });
    expect((await shown('8', '2')).stdout).toContain('best possible');
    expect(await planSmall(store, 'next', cellOf(open), { ceilings: undefined })).toHaveLength(2);

    const { stdout } = await prove('4/15/D', '--nodes', '20', '--store', folder, '--json');
    const { entries } = await readStored(store, CEILINGS);
    expect(entries).toMatchObject([{ ...cellOf(open), ceiling: JSON.parse(stdout).ceiling }]);
    expect(entries[0].ceiling).toBeGreaterThan(open.values.D);
    expect((await shown('15', '4')).stderr).toBe('');
  },
);
