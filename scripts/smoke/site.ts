import type { Catalog } from '../../core/catalog/catalog.ts';
import { parseCatalog } from '../../core/catalog/format.ts';
import { auditChampions } from '../../core/catalog/rescore.ts';
import { messageOf } from '../../core/refusal.ts';
import { formatValue } from '../../core/report/words.ts';
import { count } from '../../core/words.ts';
import { SECURITY_HEADERS } from '../../functions/security-headers.ts';
import { headersOf, HOME_PAGE, isAsset, SHOWN_CATALOG } from '../../functions/site-files.ts';
import { ASSET_PREFIX } from '../../functions/site-renderer.ts';
import { designFilePath, designPath, tablePath } from '../../site/lib/paths.ts';
import { SECTIONS } from '../../site/lib/sections.ts';
import type { Check } from './check.ts';

const TIMEOUT_MS = 30_000;
const PAGES = ['/', ...SECTIONS.map(({ path }) => path)];
const DATA_FILES = [`/${SHOWN_CATALOG}`, '/catalog.csv', '/ceilings.json', '/credits.json'];
const MISSING = '/catalog/0/no-such-page/';
/** How a script or a style names another asset: beside itself, with a hash of eight characters. */
const NEIGHBOUR = /["'`(](?:\.\/)?([\w.-]+[.-][\w-]{8}\.(?:js|css|wasm|woff2))["'`)]/g;

interface Answer {
  readonly path: string;
  readonly status: number;
  readonly headers: Headers;
  readonly text: string;
}

function expectHeader({ path, headers }: Answer, name: string, expected: string): void {
  const actual = headers.get(name);
  if (actual === expected) return;
  throw new Error(`${path} has ${name} ${actual ?? 'unset'}, not ${expected}.`);
}

/** A site as another site's script sees it. Each path is fetched once. */
class Site {
  readonly home: URL;
  private readonly answers = new Map<string, Promise<Answer>>();

  constructor(home: URL) {
    this.home = home;
  }

  private async fetch(path: string): Promise<Answer> {
    const url = new URL(`.${path}`, this.home);
    try {
      const response = await fetch(url, {
        redirect: 'manual',
        // CloudFront answers with CORS headers only if it is asked this way.
        headers: { Origin: 'https://example.org' },
        signal: AbortSignal.timeout(TIMEOUT_MS),
      });
      const { status, headers } = response;
      return { path, status, headers, text: await response.text() };
    } catch (error) {
      const cause = messageOf((error as Error).cause ?? error);
      throw new Error(`${url.href} cannot be reached (${cause}).`, { cause: error });
    }
  }

  async get(path: string, status = 200): Promise<Answer> {
    const pending = this.answers.get(path) ?? this.fetch(path);
    this.answers.set(path, pending);
    const answer = await pending;
    if (answer.status !== status) throw new Error(`${path} gave ${answer.status}, not ${status}.`);
    return answer;
  }

  getAll(paths: readonly string[]): Promise<Answer[]> {
    return Promise.all(paths.map((path) => this.get(path)));
  }

  /** What the main pages name, and what that loads in turn: workers, fonts and lazy imports. */
  async assets(): Promise<string[]> {
    const named = (await this.getAll(PAGES)).flatMap(({ text }) =>
      [...text.matchAll(/ (?:href|src)="[./]*([^"]+)"/g)].map(([, path]) => `/${path}`),
    );
    const paths = new Set(named.filter(isAsset));
    // A set's loop also visits what is added during it.
    for (const path of paths) {
      const { text } = await this.get(path);
      for (const [, name] of text.matchAll(NEIGHBOUR)) paths.add(`/${ASSET_PREFIX}${name}`);
    }
    return [...paths];
  }

  async catalog(): Promise<Catalog> {
    const { text } = await this.get(`/${SHOWN_CATALOG}`);
    const catalog = parseCatalog(text, new URL(SHOWN_CATALOG, this.home).href);
    if (catalog.designs.length === 0) throw new Error('The published catalog is empty.');
    return catalog;
  }
}

async function checkPages(site: Site): Promise<string> {
  const assets = await site.assets();
  if (assets.length === 0) throw new Error('The pages name no script or style.');
  const { designs } = await site.catalog();
  const sample = [...new Map(designs.map((design) => [design.factors, design])).values()];
  for (const design of sample) {
    const value = formatValue(design.criterion, design.values[design.criterion]);
    const { path, text } = await site.get(designPath(design));
    if (!text.includes(value)) throw new Error(`${path} does not show the catalog's ${value}.`);
    await site.get(tablePath(design.factors));
  }
  const { headers } = await site.get('/catalog', 301);
  if (!headers.get('Location')?.endsWith('/catalog/')) {
    throw new Error('/catalog does not lead to /catalog/.');
  }
  return `${count(PAGES.length + 2 * sample.length, 'page')} and ${count(assets.length, 'asset')} load.`;
}

async function checkHeaders(site: Site): Promise<string> {
  const answers = await site.getAll([...PAGES, ...DATA_FILES, ...(await site.assets())]);
  for (const answer of answers) {
    const { contentType, cacheControl } = headersOf(answer.path.replace(/\/$/, `/${HOME_PAGE}`));
    const expected = {
      ...SECURITY_HEADERS,
      'Content-Type': contentType,
      'Cache-Control': cacheControl,
    };
    for (const [name, value] of Object.entries(expected)) expectHeader(answer, name, value);
    if (site.home.protocol === 'https:' && !answer.headers.has('Strict-Transport-Security')) {
      throw new Error(`${answer.path} has no Strict-Transport-Security.`);
    }
  }
  return `${count(answers.length, 'file')} have the right type, caching and security headers.`;
}

async function checkMissing(site: Site): Promise<string> {
  const [missing, own] = await Promise.all([site.get(MISSING, 404), site.get('/404.html')]);
  if (missing.text !== own.text) throw new Error(`${MISSING} does not give the site's own page.`);
  return "A missing address gives the site's own page.";
}

async function checkCors(site: Site): Promise<string> {
  const [design] = (await site.catalog()).designs;
  const paths = [...DATA_FILES, designFilePath(design, 'json'), designFilePath(design, 'csv')];
  for (const answer of await site.getAll(paths)) {
    expectHeader(answer, 'Access-Control-Allow-Origin', '*');
  }
  return 'Other sites may read the JSON and CSV files.';
}

async function checkCatalog(site: Site): Promise<string> {
  const { designs } = await site.catalog();
  const fault = auditChampions(designs, designs);
  if (fault) throw new Error(`In ${fault}.`);
  return `${count(designs.length, 'design')} rescore to their published values.`;
}

export function siteChecks(home: URL): Check[] {
  const site = new Site(home);
  return Object.entries({
    pages: checkPages,
    headers: checkHeaders,
    'missing page': checkMissing,
    CORS: checkCors,
    catalog: checkCatalog,
  }).map(([name, check]) => ({ name, run: () => check(site) }));
}
