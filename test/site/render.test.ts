import { copyFile, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { execFileSync } from 'node:child_process';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseHTML } from 'linkedom';
import { beforeAll, describe, expect, test } from 'vitest';
import { valuesOf } from '../../core/criteria/values.ts';
import paper from '../../data/borkowski-2003.json' with { type: 'json' };
import { ASSET_PREFIX } from '../../functions/site-renderer.ts';
import { brokenLinks, buildRenderer, loadRenderer, PUBLIC_URL } from '../support/site.ts';

/** One of the paper's designs as a champion. */
function champion(factors, runs, criterion, changes = {}) {
  const { points } = paper.find(
    ({ k, N, optimalFor }) => k === factors && N === runs && optimalFor.includes(criterion),
  );
  const cell = { factors, runs, criterion };
  const found = {
    method: 'hybrid',
    seed: 7,
    effort: 1,
    searchedFor: cell,
    startedFrom: null,
    rebuild: 'first',
    date: '2026-03-01',
  };
  return {
    ...cell,
    points,
    values: valuesOf(points),
    found,
    replaced: null,
    coldStarts: { reached: 3, tried: 8 },
    ...changes,
  };
}

const improved = champion(2, 7, 'A', { replaced: 27 });
const PARTIAL = [
  champion(1, 3, 'D'),
  champion(2, 6, 'G'),
  { ...improved, found: { ...improved.found, date: '2026-04-02', rebuild: '<b href="/x">' } },
  champion(3, 14, 'A', { replaced: 30 }),
];

let renderSite;
let partial;

const ANNEX = {
  ceilings: [
    { factors: 3, runs: 14, criterion: 'A', ceiling: 31.7, command: 'prove --nodes 9' },
    {
      factors: 2,
      runs: 7,
      criterion: 'A',
      ceiling: improved.values.A * 1.00005,
      command: 'prove --nodes 5',
    },
  ],
  credits: [
    {
      factors: 2,
      runs: 7,
      criterion: 'A',
      by: '<i>A & B</i>',
      date: '2026-04-02',
      points: improved.points,
      value: 27.5,
      replaced: 27,
      rebuild: '<b href="/x">',
    },
  ],
};

async function render(designs, address = { url: PUBLIC_URL }) {
  const files = new Map();
  for await (const { path, body } of renderSite({ formatVersion: 1, designs }, address, ANNEX)) {
    files.set(path, Buffer.from(body).toString(path.startsWith(ASSET_PREFIX) ? 'base64' : 'utf8'));
  }
  return files;
}

function textOf(path, selector = 'main') {
  return parseHTML(partial.get(path))
    .document.querySelector(selector)
    .textContent.replace(/\s+/g, ' ');
}

beforeAll(async () => {
  renderSite = await loadRenderer();
  partial = await render(PARTIAL);
});

test('an empty and a partial catalog give whole sites', async () => {
  for (const files of [await render([]), partial]) {
    expect([...files.keys()]).toEqual(
      expect.arrayContaining(['index.html', '404.html', 'catalog/6/index.html', 'feed.xml']),
    );
    expect(brokenLinks(files)).toEqual([]);
    const pages = [...files].filter(([path]) => !path.startsWith(ASSET_PREFIX));
    expect(
      pages.filter(([, text]) => /NaN|undefined|>[^<]*Infinity/.test(text)).map(([path]) => path),
    ).toEqual([]);
  }
});

test('no markup leaves a space before a stop or a comma', () => {
  const pages = [...partial.keys()].filter((path) => path.endsWith('.html'));
  expect(pages.flatMap((path) => textOf(path).match(/\S+ [,.;] /g) ?? [])).toEqual([]);
});

test('the same catalog gives the same bytes', async () => {
  expect(await render(structuredClone(PARTIAL))).toEqual(partial);
});

test('every asset comes before any page', () => {
  const isAsset = [...partial.keys()].map((path) => path.startsWith(ASSET_PREFIX));
  expect(isAsset.indexOf(false)).toBe(isAsset.lastIndexOf(true) + 1);
});

test('the renderer works alone in an empty folder', async () => {
  const folder = await mkdtemp(join(tmpdir(), 'renderer-'));
  try {
    await copyFile(await buildRenderer(), join(folder, 'renderer.mjs'));
    await writeFile(
      join(folder, 'main.mjs'),
      `import { renderSite } from './renderer.mjs';
      const catalog = ${JSON.stringify({ formatVersion: 1, designs: PARTIAL })};
      for await (const { path } of renderSite(catalog, { url: '${PUBLIC_URL}' })) console.log(path);`,
    );
    const output = execFileSync(process.execPath, ['main.mjs'], { cwd: folder, encoding: 'utf8' });
    expect(output.trim().split('\n')).toEqual([...partial.keys()]);
  } finally {
    await rm(folder, { recursive: true });
  }
});

describe('a design’s page', () => {
  test('says optimal only where the bound or a ceiling is met, and how surely', () => {
    expect(textOf('catalog/1/3/d/index.html')).toContain('meets the bound, so it is optimal');
    expect(textOf('catalog/2/7/a/index.html')).toMatch(
      /The best possible design.*proved optimal, to 1 part in 10,000, in double-precision/,
    );
    expect(textOf('catalog/3/14/a/index.html')).not.toMatch(/optimal/i);
  });

  test('gives both bounds, the provenance and the confirmations', () => {
    const text = textOf('catalog/3/14/a/index.html');
    expect(text).toContain('31.0559 ≤ A ≤ 31.7000, from this design up to a proved ceiling');
    expect(text).toContain('prove --nodes 9');
    expect(textOf('catalog/2/6/g/index.html')).toContain(
      '≤ G ≤ 100.0000, from this design up to the bound',
    );
    expect(text).toContain('On 1 March 2026');
    expect(text).toContain('replaced a design that scored 30.0000');
    expect(text).toContain('3 of 8 independent searches');
  });

  test('compares G over the cube, shows the grid value too, and admits a loss', () => {
    const text = textOf('catalog/2/6/g/index.html');
    expect(text).toContain(
      'Borkowski (2003) has 74.7020, printed as 74.7848 on a grid. Ours ties.',
    );
    expect(text).toContain('Hansen (2024) has 74.8643. Ours is 0.217% lower.');
  });

  test('keeps a rebuild’s name as text', () => {
    expect(textOf('catalog/2/7/a/index.html')).toContain('Rebuild <b href="/x">,');
  });

  test('credits a submitted design, with the name as text', () => {
    expect(textOf('catalog/2/7/a/index.html')).toContain(
      '<i>A & B</i> submitted a design on 2 April 2026 that scored 27.5000',
    );
    expect(textOf('records/index.html')).toContain('<i>A & B</i>');
    expect(textOf('catalog/3/14/a/index.html')).not.toContain('submitted');
  });

  test('leads with the run sheet, names a classical design, and says what is repeated', () => {
    expect(textOf('catalog/3/14/a/index.html', 'main h2')).toBe('Run sheet');
    expect(textOf('catalog/3/14/a/index.html')).toMatch(
      /It is a face-centred composite design. No run is repeated.*G is certified/,
    );
  });
});

test('a table marks the designs that are proved, and no other', () => {
  const marks = (path) => parseHTML(partial.get(path)).document.querySelectorAll('td .proved');
  expect([...marks('catalog/2/index.html')].map((mark) => mark.closest('td').textContent)).toEqual([
    expect.stringContaining(improved.values.A.toFixed(4)),
  ]);
  expect(marks('catalog/3/index.html')).toHaveLength(0);
});

test('the records count ties and losses', () => {
  expect(textOf('records/index.html', '#tally')).toMatch(
    /92 ?88 not yet.*better ?0 ?Ties ?3 ?Ours is worse ?1/,
  );
});

test('the records set our grouped designs beside the published ones', () => {
  // Goos and Jones (2011), table 8.4, rescored; and the best value of AlgDesign.
  expect(textOf('records/index.html', '#published-groups')).toMatch(
    /32 runs in 8 fixed blocks.*?82\.7753 ?\+3\.324% ?80\.1125/,
  );
});

test('the feed lists improvements, the latest first, at public addresses', () => {
  const feed = partial.get('feed.xml');
  const links = [...feed.matchAll(/<entry>.*?<link href="(.*?)"/g)].map(([, href]) => href);
  expect(links).toEqual([`${PUBLIC_URL}catalog/2/7/a/`, `${PUBLIC_URL}catalog/3/14/a/`]);
  expect(feed).toContain('\n<updated>2026-04-02T00:00:00Z</updated>');
});

test('a feed entry keeps its id through polishing, and takes a new one with a gain', async () => {
  const idsOf = (files) => files.get('feed.xml').match(/(?<=<entry><id>)[^<]+/g);
  const [seven, fourteen] = PARTIAL.slice(2);
  const raised = (design, by) => ({
    ...design,
    values: { ...design.values, A: design.values.A * by },
  });
  const [polished, gained] = idsOf(
    await render([
      raised(seven, 1 + 1e-8),
      { ...raised(fourteen, 1.01), replaced: fourteen.values.A },
    ]),
  );
  expect(polished).toBe(idsOf(partial)[0]);
  expect(idsOf(partial)).not.toContain(gained);
});

test('a site without an address cites none, and one with a contact links to it', async () => {
  const contact = { href: 'mailto:a@example.org', text: 'a@example.org' };
  const files = await render([improved], { contact });
  const faulty = [...files].filter(
    ([path, text]) => !path.startsWith(ASSET_PREFIX) && /localhost|undefined|url += /.test(text),
  );
  expect(faulty.map(([path]) => path)).toEqual([]);
  expect(files.get('feed.xml')).toContain('<link href="./catalog/2/7/a/"/>');
  expect(files.get('sitemap.xml') + files.get('robots.txt')).not.toMatch(/<loc>|Sitemap:/);
  expect(files.get('index.html')).toContain('href="mailto:a@example.org"');
  expect(partial.get('index.html')).not.toContain('mailto:');
});

test('the data files hold the catalog', () => {
  for (const name of ['ceilings', 'credits']) {
    expect(JSON.parse(partial.get(`${name}.json`))).toEqual({
      formatVersion: 1,
      [name]: ANNEX[name],
    });
  }
  expect(JSON.parse(partial.get('catalog.json'))).toEqual({ formatVersion: 1, designs: PARTIAL });
  expect(JSON.parse(partial.get('catalog/2/6/g.json'))).toEqual(PARTIAL[1]);
  expect(partial.get('catalog/1/3/d.csv')).toBe('x1\n-1\n1\n0\n');
  const lines = partial.get('catalog.csv').trim().split('\n');
  expect(lines).toHaveLength(1 + 3 + 6 + 7 + 14);
  expect(lines.slice(0, 2)).toEqual([
    'factors,runs,criterion,run,x1,x2,x3,x4,x5,x6,D,A,G,I',
    '1,3,D,1,-1,,,,,,52.9133684,33.3333333,100,0.416666667',
  ]);
});
