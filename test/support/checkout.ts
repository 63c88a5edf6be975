import { cp, mkdir, symlink, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { matchChampions } from '../../core/catalog/catalog.ts';
import shipped from '../../data/catalog.json' with { type: 'json' };
import { buildRenderer } from './site.ts';

const ROOT = resolve(import.meta.dirname, '../..');
const COPIED = [
  'cli',
  'core',
  'data',
  'functions',
  'infra',
  'cdk.json',
  'package.json',
  'package-lock.json',
];
const LINKED = ['dist', 'node_modules'];

/**
 * Makes in `folder` a built copy of the project that ships only these sizes of the catalog, so that
 * its sites are quick to render, and no ceilings, so that they are searched. Returns that catalog.
 */
export async function checkoutShipping(folder: string, sizes: { factors: number; runs: number }[]) {
  await buildRenderer();
  await mkdir(folder, { recursive: true });
  for (const name of COPIED) await cp(join(ROOT, name), join(folder, name), { recursive: true });
  for (const name of LINKED) await symlink(join(ROOT, name), join(folder, name), 'junction');
  const designs = sizes.flatMap((size) => matchChampions(shipped, size));
  const catalog = { formatVersion: 1, designs };
  await writeFile(join(folder, 'data/catalog.json'), JSON.stringify(catalog));
  await writeFile(join(folder, 'data/ceilings.json'), '{"formatVersion":1,"ceilings":[]}');
  return catalog;
}
