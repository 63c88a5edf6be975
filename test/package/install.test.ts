// Installs the package as a user would, and runs it on the machine's own Node.
// `npm run test:install` does so from a tarball, and then from the last commit in git.
import { build } from 'esbuild';
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { runInNewContext } from 'node:vm';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { fit } from '../../core/index.ts';
import ceilings from '../../data/ceilings.json' with { type: 'json' };
import credits from '../../data/credits.json' with { type: 'json' };
import manifest from '../../package.json' with { type: 'json' };
import { buildRenderer } from '../support/site.ts';

const ROOT = resolve(import.meta.dirname, '../..');
const HOME = fs.mkdtempSync(join(tmpdir(), 'exact-designs-'));
const INSTALL_MILLISECONDS = 900_000;

/** Without the project's tools and its own Node, and without what npm tells its scripts. */
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('npm_'))),
  PATH: [
    join(HOME, 'node_modules/.bin'),
    ...process.env.PATH.split(delimiter).filter((folder) => !folder.includes('node_modules')),
  ].join(delimiter),
};

async function shell(line, cwd = HOME) {
  return (await promisify(execFile)('bash', ['-euo', 'pipefail', '-c', line], { cwd, env })).stdout;
}

async function answer(command) {
  return JSON.parse(await shell(`exact-designs ${command} --json`));
}

/** Builds what `prepare` does, but for the kernels, which other tests are reading. */
async function pack() {
  await buildRenderer();
  await promisify(execFile)(process.execPath, [join(ROOT, 'scripts/build-package.ts')]);
  return `./${(await shell(`npm pack --silent --ignore-scripts "${ROOT}"`)).trim()}`;
}

beforeAll(async () => {
  fs.writeFileSync(join(HOME, 'package.json'), '{ "type": "module" }');
  const source = process.env.INSTALL_FROM === 'git' ? `git+${pathToFileURL(ROOT)}` : await pack();
  await shell(`npm install --prefer-offline --no-audit --no-fund "${source}"`);
}, INSTALL_MILLISECONDS);

afterAll(() => fs.rmSync(HOME, { recursive: true, force: true }));

test('the install has its licence, and none of the tools that built it', async () => {
  const has = (path) => fs.existsSync(join(HOME, 'node_modules', path));
  expect(Object.keys(manifest.devDependencies).filter(has)).toEqual([]);
  expect(has('exact-designs/LICENSE')).toBe(true);
  expect(await shell('exact-designs --version')).toBe(`${manifest.version}\n`);
});

test('a rebuild runs on worker threads, and its site is served', async () => {
  const scope = '--from-scratch --factors 1 --runs 4 --seeds 1 --effort 0.01';
  await shell(`exact-designs rebuild --store small ${scope}`);
  const server = spawn('exact-designs', 'serve --store small --port 0 --json'.split(' '), {
    cwd: HOME,
    env,
  });
  onTestFinished(() => void server.kill());
  const { url } = JSON.parse((await once(server.stdout, 'data'))[0]);
  expect((await (await fetch(`${url}catalog/1/4/d.json`)).json()).values.D).toBe(50);
  for (const page of ['calculator/', 'search/', 'results/']) {
    expect(await (await fetch(url + page)).text()).toContain('<h1');
  }
  expect(await (await fetch(`${url}ceilings.json`)).json()).toEqual(ceilings);
  expect(await (await fetch(`${url}credits.json`)).json()).toEqual(credits);
});

test('a search on two threads writes a workbook that evaluate reads', async () => {
  const problem = '--range Temp=150:200 --categorical Resin=A,B --runs 8 --criterion D';
  await shell(`exact-designs search ${problem} --effort 0.1 --workers 2 -o planned.xlsx`);
  const { runs, factors } = await answer('evaluate planned.xlsx');
  expect([runs, factors]).toEqual([8, 2]);
});

test.each(['xlsx', 'xls', 'ods'])('a workbook of another program is read as %s', async (format) => {
  const file = join(ROOT, `test/fixtures/sheets/curing.${format}`);
  expect(await shell(`exact-designs evaluate "${file}" --as-run`)).toContain('Température');
});

test('fit answers as it does from the source', async () => {
  const file = join(ROOT, 'test/fixtures/analysis/blocks.csv');
  const [installed] = (await answer(`fit "${file}"`)).responses;
  const [source] = (await fit(fs.readFileSync(file))).responses;
  expect(installed.sigma).toBeCloseTo(source.sigma, 8);
});

test('fit files a report', async () => {
  await shell(
    `exact-designs fit "${join(ROOT, 'test/fixtures/analysis/blocks.csv')}" --report r.html`,
  );
  expect(fs.readFileSync(join(HOME, 'r.html'), 'utf8')).toMatch(/blocks\.csv[^]*<svg/);
});

test('a proof closes, and a cell with a shipped ceiling gets no job', async () => {
  const cell = '--factors 1 --runs 4 --criterion D';
  expect(await answer(`prove ${cell}`)).toMatchObject({ value: 50, tolerance: 1e-6 });
  expect(await answer(`rebuild ${cell} --store proved --dry-run`)).toMatchObject({ jobs: 0 });
});

test('the types accept right use and catch wrong use', async () => {
  fs.writeFileSync(
    join(HOME, 'typed.ts'),
    `import { evaluate, readDesign, search, type Values } from 'exact-designs';
    const found = await search({ factors: 2, runs: 6, criterion: 'D' });
    export const all: Values[] = [found, await readDesign('')].map((one) => evaluate(one).values);
    // @ts-expect-error
    await search({ factors: 2, runs: 6, criterion: 'E' });`,
  );
  const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
  const flags = '--noEmit --strict --module nodenext --target es2023 --skipDefaultLibCheck';
  expect(await shell(`node "${tsc}" ${flags} typed.ts || true`)).toBe('');
});

async function bundleForBrowser(names) {
  const { outputFiles } = await build({
    stdin: { contents: `export ${names} from 'exact-designs';`, resolveDir: HOME },
    ...{ bundle: true, minify: true, write: false, platform: 'browser', globalName: 'library' },
  });
  return outputFiles[0].text;
}

test('the library bundles for a browser, and runs with nothing of Node', async () => {
  const page = { atob, performance, setTimeout, structuredClone, TextDecoder, TextEncoder };
  const library = runInNewContext(`${await bundleForBrowser('*')}; library`, page);
  const found = await library.search({ factors: 1, runs: 4, criterion: 'D', effort: 0.1 });
  expect(library.evaluate(found).relative.D).toBeCloseTo(100, 4);
});

test('a bundle that does not use the catalog leaves it out', async () => {
  expect(await bundleForBrowser('{ findChampion }')).toContain('coldStarts');
  expect(await bundleForBrowser('{ score, search }')).not.toContain('coldStarts');
});

test.each(['README.md', 'docs/using.md', 'docs/library.md', 'docs/results.md'])(
  'the examples in %s run',
  async (page) => {
    const folder = fs.mkdtempSync(join(HOME, 'examples-'));
    const text = fs.readFileSync(join(ROOT, page), 'utf8');
    const blocks = [...text.matchAll(/^```(sh|js)\n(.*?)^```$/gms)];
    expect(blocks).not.toEqual([]);
    for (const [, language, code] of blocks) {
      if (language === 'js') fs.writeFileSync(join(folder, 'example.js'), code);
      const script =
        language === 'js'
          ? 'node example.js'
          : code.replaceAll('npm run -s cli --', 'exact-designs');
      expect(await shell(script, folder), code).not.toMatch(/^$|\bundefined\b|\bNaN\b/);
    }
  },
  300_000,
);
