import { createApp } from 'astro/app/entrypoint';
import { SHIPPED_ANNEX } from '../../core/catalog/annex.ts';
import type { Filing } from '../../core/library/filing.ts';
import type { SiteFile, SiteRenderer } from '../../functions/site-renderer.ts';
import { reportHtml } from '../app/filed-report/html.tsx';
import { plotDocument } from '../lib/document.ts';
import { catalogPaths } from '../lib/paths.ts';
import { rebaseLinks, wayToRoot } from './links.ts';

const NOT_FOUND = '/404';
const app = createApp({ streaming: false });

/** Every page and endpoint whose address has no parameter. */
function fixedPaths(): string[] {
  return app.manifest.routes
    .map(({ routeData }) => routeData)
    .filter(({ origin, params }) => origin === 'project' && params.length === 0)
    .map(({ route, type }) =>
      type === 'page' && route !== NOT_FOUND ? route.replace(/\/?$/, '/') : route,
    )
    .toSorted();
}

async function renderFile(path: string, locals: App.Locals): Promise<SiteFile> {
  const response = await app.render(new Request(`http://localhost${path}`), { locals });
  if (response.status !== (path === NOT_FOUND ? 404 : 200)) {
    throw new Error(`Rendering ${path} ended with status ${response.status}.`);
  }
  const text = await response.text();
  const file = (name: string, body: string): SiteFile => ({
    path: name,
    body: new TextEncoder().encode(body),
  });
  // A host serves the 404 page at any depth, so its links cannot be relative.
  if (path === NOT_FOUND) return file('404.html', rebaseLinks(text, locals.home?.pathname ?? '/'));
  if (!path.endsWith('/')) return file(path.slice(1), text);
  const name = `${path.slice(1)}index.html`;
  return file(name, rebaseLinks(text, wayToRoot(name)));
}

/** `assets` holds the browser's files, in base 64 by path. */
export function createRenderer(assets: Readonly<Record<string, string>>): SiteRenderer {
  return async function* (catalog, { url, contact = null }, annex = SHIPPED_ANNEX) {
    for (const [path, content] of Object.entries(assets)) {
      yield { path, body: Uint8Array.from(atob(content), (byte) => byte.charCodeAt(0)) };
    }
    const home = url === undefined ? null : new URL(url.replace(/\/?$/, '/'));
    for (const path of [...catalogPaths(catalog), ...fixedPaths()]) {
      yield await renderFile(path, { catalog, home, contact, ...annex });
    }
  };
}

export function renderReport(filing: Filing): string {
  return reportHtml(filing, plotDocument);
}
