import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { CATALOG_KEY, rebuildKeys } from '../../../functions/keys.ts';
import { tempFolder } from '../../functions/support.ts';
import { runCli } from '../../cli/support.ts';

/** Two sizes, four criteria and three seeds, none of which the stack ships. */
export const SETTINGS = [
  'factors=2',
  'runs=6-7',
  'seeds=3',
  'effort=0.05',
  'memory=512',
  'contact=designs@example.org',
];
export const JOBS = 24;

/** The second is the size that the smoke test searches. */
export const SHIPPED_SIZES = [
  { factors: 2, runs: 9 },
  { factors: 3, runs: 11 },
];

/** The catalog that the command's own rebuild makes from the cloud's plan and the catalog `before`. */
export async function rebuildLocally(cloud, id, before = JSON.stringify(cloud.shipped)) {
  const store = tempFolder();
  const { plan } = rebuildKeys(id);
  for (const [key, text] of [
    [plan, await cloud.read(plan)],
    [CATALOG_KEY, before],
  ]) {
    await mkdir(dirname(join(store, key)), { recursive: true });
    await writeFile(join(store, key), text);
  }
  await runCli(
    'rebuild',
    '--store',
    store,
    '--id',
    id,
    '--from-scratch',
    '--no-publish',
    '--workers',
    '1',
  );
  return readFile(join(store, CATALOG_KEY), 'utf8');
}
