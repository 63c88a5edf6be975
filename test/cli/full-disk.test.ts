import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { tempFolder } from '../functions/support.ts';

const MAIN = join(import.meta.dirname, '../../cli/main.ts');
/** The library of locks would end the process on the signal that comes with the limit. */
const SURVIVE = "data:text/javascript,process.on('SIGXFSZ', () => {})";
const DESIGN = 'catalog --factors 2 --runs 6 --criterion D';

// A limit of no bytes on a file's size fails a write as a full disk does, with no path in the error.
test.each([
  [`${DESIGN} -o runs.csv`, 'runs.csv', []],
  [`${DESIGN} > shown.txt`, 'standard output', ['shown.txt']],
  ['rebuild --factors 1 --no-publish --store .', 'catalog/catalog.json', ['catalog']],
])('when "%s" finds no room, it names %s and leaves no draft', (command, name, left) => {
  const cwd = tempFolder();
  const script = `ulimit -f 0; exec "$0" --import "$1" "$2" ${command}`;
  const env = { ...process.env, NODE_DISABLE_COMPILE_CACHE: '1' };
  const { status, stderr } = spawnSync('sh', ['-c', script, process.execPath, SURVIVE, MAIN], {
    cwd,
    env,
  });
  expect([status, String(stderr)]).toEqual([
    1,
    expect.stringContaining(`${name}: file too large.`),
  ]);
  expect(readdirSync(cwd, { recursive: true })).toEqual(left);
});
