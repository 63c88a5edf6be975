import { join } from 'node:path';
import { Refusal } from '../../core/library/present/words.ts';
import { CATALOG_KEY, SITE_PREFIX } from '../../functions/keys.ts';
import { HOME_PAGE } from '../../functions/site-files.ts';
import { adoptShipped } from '../../functions/stored-catalog.ts';
import { DEFAULT_PORT } from '../defaults.ts';
import { publishLocally } from '../local-site.ts';
import { loadRenderer, loadShippedCatalog } from '../shipped.ts';
import { startServer, type StaticServer } from '../static-server.ts';
import { isAddress, openStore } from '../stores.ts';

interface Flags {
  readonly store: string;
  readonly port?: number;
  readonly json?: boolean;
}

const PORT_FAULTS: Partial<Record<string, string>> = {
  EADDRINUSE: 'is in use',
  EACCES: 'is not open to this user',
};

/** A port that was asked for must be had; the default one gives way to any that is free. */
async function listen(folder: string, port: number | undefined): Promise<StaticServer> {
  try {
    return await startServer(folder, port ?? DEFAULT_PORT);
  } catch (error) {
    const fault = PORT_FAULTS[(error as NodeJS.ErrnoException).code ?? ''];
    if (!fault) throw error;
    if (port !== undefined) {
      throw new Refusal(
        `Port ${port} ${fault}. Choose another with --port, or 0 for any free one.`,
      );
    }
    console.error(`Port ${DEFAULT_PORT} ${fault}, so the site is on another.`);
    return startServer(folder, 0);
  }
}

async function publishIfAbsent(place: string): Promise<void> {
  const store = await openStore(place);
  if (await store.get(SITE_PREFIX + HOME_PAGE)) return;
  const renderSite = await loadRenderer();
  const isEmpty = !(await store.get(CATALOG_KEY));
  console.error(`${place} has no site yet. Publishing ${isEmpty ? 'the shipped' : 'its'} catalog.`);
  if (isEmpty) await adoptShipped(store, await loadShippedCatalog());
  await publishLocally(place, renderSite);
}

export async function run({ store: place, port, json }: Flags): Promise<void> {
  if (isAddress(place)) throw new Refusal(`Only a folder can be served, and ${place} is not one.`);
  const folder = join(place, SITE_PREFIX);
  const server = await listen(folder, port);
  try {
    await publishIfAbsent(place);
  } catch (error) {
    await server.close();
    throw error;
  }
  const { url } = server;
  console.log(
    json ? JSON.stringify({ url }) : `Serving ${folder} at ${url}\nPress Ctrl-C to stop.`,
  );
}
