// Searches the problems that have a published design with categories or groups, into
// data/grouped-designs.json. It keeps the better of old and new. Arguments: the seed and the effort.
import { readFile, writeFile } from 'node:fs/promises';
import { search, type SearchOptions } from '../core/index.ts';
import listed from '../data/grouped-targets.json' with { type: 'json' };

const FILE = new URL('../data/grouped-designs.json', import.meta.url);

const [seed = 1, effort = 1] = process.argv.slice(2).map(Number);
const stored = JSON.parse(await readFile(FILE, 'utf8')) as { name: string; value: number }[];
const lines: string[] = [];
for (const { name, request } of listed.filter(({ published }) => published)) {
  const options = { ...(request as SearchOptions), seed, effort };
  const { values, settings, groups } = await search(options);
  const found = { name, value: values[options.criterion], seed, effort, settings, groups };
  const held = stored.find((design) => design.name === name);
  lines.push(JSON.stringify(held && held.value * (1 + 1e-9) >= found.value ? held : found));
  console.error(`${name}: ${found.value.toPrecision(8)}`);
}
await writeFile(FILE, `[\n${lines.join(',\n')}\n]\n`);
