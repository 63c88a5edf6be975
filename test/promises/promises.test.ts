// Each list beside this file holds names that a release has promised. A list may only grow.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createProgram } from '../../cli/program.ts';
import * as library from '../../core/index.ts';
import { runCli } from '../cli/support.ts';
import { tempFolder } from '../functions/support.ts';
import { loadRenderer, PUBLIC_URL } from '../support/site.ts';

const listed = (list) =>
  readFileSync(join(import.meta.dirname, list), 'utf8')
    .trim()
    .split('\n');

/** Not a Vitest snapshot, which one flag would rewrite. */
function expectPromised(list, names) {
  const promised = listed(list);
  const present = [...new Set(names)];
  expect(
    promised.filter((name) => !present.includes(name)),
    `Users depend on these, so they cannot be removed or renamed. Keep the old name beside any new one`,
  ).toEqual([]);
  expect(
    present.filter((name) => !promised.includes(name)),
    `These are new. If they are to be kept for good, add them to test/promises/${list}`,
  ).toEqual([]);
}

/** `values.D`, `columns[].name`: the way to each figure. The four criteria count as one. */
function fieldsOf(value, path) {
  if (Array.isArray(value) && value.length > 0)
    return value.flatMap((item) => fieldsOf(item, `${path}[]`));
  if (value === null || typeof value !== 'object' || Array.isArray(value)) return [path];
  const byCriterion = Object.keys(value).join('') === 'DAGI';
  return Object.entries(value).flatMap(([key, item]) =>
    fieldsOf(item, `${path}.${byCriterion ? '{D,A,G,I}' : key}`),
  );
}

test("the library's exports", () => {
  const source = readFileSync(new URL('../../core/index.ts', import.meta.url), 'utf8');
  const types = [...source.matchAll(/export type \{([^}]*)\}/g)].flatMap(([, names]) =>
    names.split(',').map((name) => `type ${name.trim().split(' ').at(-1)}`),
  );
  expectPromised('exports.txt', [...Object.keys(library), ...types]);
});

test('the commands and their flags', () => {
  const flags = createProgram().commands.flatMap((command) =>
    command.options.flatMap(({ short, long, required }) =>
      [short, long]
        .filter(Boolean)
        .map((flag) => `${command.name()} ${flag}${required ? ' VALUE' : ''}`),
    ),
  );
  expectPromised('flags.txt', flags);
});

async function fieldsOfCommands(lines) {
  const fields = [];
  for (const words of lines.map((line) => line.split(' '))) {
    const { stdout, stderr } = await runCli(...words, '--json');
    expect(stdout, stderr).not.toBe('');
    fields.push(...fieldsOf(JSON.parse(stdout), words[0]));
  }
  // Whether a champion descends from another changes as the catalog improves.
  return fields.map((field) => field.replace(/(startedFrom)\..*/, '$1'));
}

test('the fields of --json', async () => {
  const sheet = join(tempFolder(), 'runs.csv');
  const small = '--factors 1 --runs 4 --criterion D';
  const results = join(import.meta.dirname, '../fixtures/analysis');
  const fields = await fieldsOfCommands([
    `catalog ${small} --range Temp=150:200 -o ${sheet}`,
    `evaluate ${sheet} --details`,
    `search ${small} --effort 0.1`,
    `rebuild ${small} --from-scratch --no-publish --seeds 1 --effort 0.01 --store ${tempFolder()}`,
    `prove ${small}`,
    `submit ${sheet} --by Name --store ${tempFolder()}`,
    `fit ${join(results, 'blocks.csv')} --target Yield=45 --confirm`,
    `fit ${join(results, 'split-plot.csv')} --model interactions`,
    `fit ${join(results, '../sheets/results/definitive-13-runs.csv')}`,
  ]);
  expectPromised('json.txt', fields);
});

test('the further fields of categories, groups, mixtures and run sizes', async () => {
  const sheet = join(tempFolder(), 'runs.csv');
  const kinds = '--range Temp=150:200 --hard-to-change Temp --categorical Resin=A,B';
  const mixture = '--component Wax=20:80 --component Oil=20:80 --total 100';
  const fields = await fieldsOfCommands([
    `search ${kinds} ${mixture} --model linear --runs 12 --criterion D --effort 0.01 -o ${sheet}`,
    `evaluate ${sheet} --as-run --model linear --details`,
    'search --factors 1 --sizes',
  ]);
  const plain = listed('json.txt');
  expectPromised(
    'json-further.txt',
    fields.filter((field) => !plain.includes(field)),
  );
});

test("the site's addresses", async () => {
  const renderSite = await loadRenderer();
  const designs = library.listChampions({ factors: 3, runs: 14, criterion: 'G' });
  const files = await Array.fromAsync(
    renderSite({ formatVersion: 1, designs }, { url: PUBLIC_URL }),
  );
  const addresses = files.map(({ path }) => `/${path.replace(/index\.html$/, '')}`);
  expectPromised(
    'addresses.txt',
    addresses.filter((address) => !address.startsWith('/assets/')),
  );
});
