import { beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { startServer } from '../../cli/static-server.ts';
import { CONTENT_SECURITY_POLICY } from '../../functions/security-headers.ts';
import { FolderStore } from '../../functions/store/folder.ts';
import { tempFolder } from '../functions/support.ts';
import { checkoutShipping } from '../support/checkout.ts';
import { buildRenderer } from '../support/site.ts';
import { runCli, startCli, startCliIn } from './support.ts';

beforeAll(async () => void (await buildRenderer()));

async function serveFiles() {
  const folder = tempFolder();
  const store = new FolderStore(folder);
  for (const key of ['404.html', 'a/3/index.html', 'a/g.csv', 'assets/x.js'])
    await store.put(key, key);
  const server = await startServer(folder, 0);
  onTestFinished(() => server.close());
  const get = (path, options = {}) => fetch(server.url + path, { redirect: 'manual', ...options });
  return { url: server.url, store, get };
}

async function serve(store, start = startCli) {
  const { output } = start('serve', '--store', store, '--port', '0', '--json');
  const { url } = await vi.waitFor(() => JSON.parse(output.stdout), { timeout: 100_000 });
  return { url, output };
}

test("files have the CDN's headers", async () => {
  const { get } = await serveFiles();
  const headersOf = async (path) => Object.fromEntries((await get(path)).headers);
  expect(await headersOf('a/3/')).toMatchObject({
    'content-type': 'text/html; charset=utf-8',
    'content-security-policy': CONTENT_SECURITY_POLICY,
    'x-content-type-options': 'nosniff',
  });
  expect(await headersOf('a/3/')).not.toHaveProperty('access-control-allow-origin');
  expect(await headersOf('a/g.csv')).toMatchObject({ 'access-control-allow-origin': '*' });
  expect((await headersOf('assets/x.js'))['cache-control']).toContain('immutable');
});

test('a folder without its slash is redirected, and what is missing is a real 404', async () => {
  const { get } = await serveFiles();
  const moved = await get('a/3?x=1');
  expect([moved.status, moved.headers.get('location')]).toEqual([301, '/a/3/?x=1']);
  for (const path of ['a/4/', 'a/', 'a/h.csv', '%E0%A4%A.json']) {
    const missing = await get(path);
    expect([missing.status, await missing.text()]).toEqual([404, '404.html']);
  }
  expect((await get('a/3/', { method: 'POST' })).status).toBe(405);
  expect((await get('a/3/', { headers: { range: 'bytes=5-2' } })).status).toBe(200);
});

test('a page that is published later is served without a restart', async () => {
  const { store, get } = await serveFiles();
  await store.put('b/index.html', 'new');
  expect(await (await get('b/')).text()).toBe('new');
});

test('a busy port is refused in a sentence', async () => {
  const { port } = new URL((await serveFiles()).url);
  expect(await runCli('serve', '--store', tempFolder(), '--port', port)).toEqual({
    code: 1,
    stdout: '',
    stderr: `Port ${port} is in use. Choose another with --port, or 0 for any free one.\n`,
  });
});

test('an empty store is given the shipped catalog and its site', async () => {
  const checkout = tempFolder();
  const shipped = await checkoutShipping(checkout, [{ factors: 1, runs: 5 }]);
  const { url, output } = await serve(tempFolder(), (...args) => startCliIn(checkout, args));
  const { designs } = await (await fetch(`${url}catalog.json`)).json();
  expect(designs).toEqual(shipped.designs);
  expect(await (await fetch(`${url}catalog/1/5/d/`)).text()).toMatch(/^(?!.*localhost).*Cite as/s);
  expect(output.stderr).toContain('Publishing the shipped catalog');
});

test('a rebuild from scratch is served as it was published', async () => {
  const store = tempFolder();
  const scope = '--from-scratch --factors 1 --runs 4 --seeds 1 --effort 0.01'.split(' ');
  const { code, stdout } = await runCli(
    'rebuild',
    '--store',
    store,
    '--url',
    'https://example.org/designs',
    '--contact',
    'https://example.org/write',
    ...scope,
  );
  expect([code, stdout]).toEqual([
    0,
    expect.stringContaining('4 empty cells got a first champion'),
  ]);

  const { url, output } = await serve(store);
  expect((await (await fetch(`${url}catalog/1/4/d.json`)).json()).values.D).toBe(50);
  expect((await fetch(`${url}catalog/1/5/d/`)).status).toBe(404);
  expect(await (await fetch(`${url}sitemap.xml`)).text()).toContain(
    'https://example.org/designs/catalog/1/4/d/',
  );
  expect(await (await fetch(url)).text()).toContain('href="https://example.org/write"');
  expect(output.stderr).toBe('');
});
