import { readFileSync, writeFileSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { parseHTML } from 'linkedom';
import { beforeAll, expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { tempFolder } from '../functions/support.ts';
import { buildRenderer } from '../support/site.ts';
import { pipeToCli, runCli } from './support.ts';

beforeAll(buildRenderer);

const LEVELS = [-1, 0, 1];
/** Two responses over a full grid, with a little noise, and figures as people type them. */
function table(names = ['Temp', 'Time', 'Resin', 'Yield', 'Haze'], resins = ['A', 'B']) {
  const rows = LEVELS.flatMap((a) => LEVELS.flatMap((b) => [0, 1].map((c) => [a, b, c]))).map(
    ([a, b, c], run) => [
      175 + 25 * a,
      (20 + 10 * b).toFixed(2),
      resins[c],
      (80 + 3 * a - 5 * a * a - 4 * b * b + 2 * c + 0.3 * Math.sin(run * run)).toFixed(2),
      (2 + a + 0.5 * b + 0.05 * Math.cos(run * run)).toFixed(3),
    ],
  );
  return [names, ...rows].map((cells) => cells.join('\t')).join('\n');
}

async function report(text, flags = [], name = 'runs.tsv') {
  const folder = tempFolder();
  const [input, output] = [name, 'report.html'].map((own) => join(folder, own));
  writeFileSync(input, text);
  const { code, stdout, stderr } = await runCli('fit', input, ...flags, '--report', output);
  expect(code, stderr).toBe(0);
  const html = readFileSync(output, 'utf8');
  const { document } = parseHTML(html);
  const texts = (selector, within = document) =>
    [...within.querySelectorAll(selector)].map(({ textContent }) => textContent);
  return { html, document, texts, stdout, input, output };
}

function expectInert({ html, document }) {
  const active = 'script, link, img, iframe, object, a, button, select, input, details, [src]';
  expect(document.querySelectorAll(active).length).toBe(0);
  expect(html).not.toMatch(/https?:|@import|url\((?!#)|\bundefined\b|\bNaN\b/);
}

test('the report has the answer, every response in full, and the runs as typed', async () => {
  const filed = await report(table(), ['--maximise', 'Yield', '--spec', 'Haze=:2', '--json']);
  const { document, texts, stdout } = filed;
  const { best, window } = JSON.parse(stdout);
  expectInert(filed);
  expect(texts('header')[0]).toMatch(/runs\.tsv.*\d+ \w+ 20\d\d/);
  expect(texts('header')[0]).toContain(`exact-designs ${manifest.version}`);
  expect(texts('.best dd').slice(0, 2).map(parseFloat)).toEqual(best.rounded.slice(0, 2));
  expect(texts('td')).toContain(`${window[0].low} to ${window[0].high}`);
  const responses = [...document.querySelectorAll('.response')];
  expect(responses.flatMap((one) => texts('h2', one))).toEqual(['Yield', 'Haze']);
  for (const one of responses) {
    const plots = [...one.querySelectorAll('svg[role=img]')].map(
      (svg) => svg.ariaLabel ?? svg.getAttribute('aria-label'),
    );
    expect(plots.join('\n')).toMatch(
      /effects on[^]* over [^]*along Temp[^]*along Resin[^]*Residuals/,
    );
    expect(texts('th', one)).toContain('Sum of squares');
  }
  const rows = [...document.querySelectorAll('.runs tbody tr')].map((row) =>
    texts('td', row).join('\t'),
  );
  expect(rows).toEqual(table().split('\n').slice(1));
});

test.each([
  ['plain', [], (value) => value],
  ['log', ['--log', 'Yield'], Math.exp],
])('the %s equation, as printed, gives the fit’s prediction', async (_, flags, back) => {
  const at = ['--at', 'Temp=160,Time=27,Resin=B', '--json'];
  const { texts, stdout } = await report(table(), [...flags, ...at]);
  const right = texts('.equation')[0].split(' = ')[1];
  const sum = right.replaceAll('[Resin=B]', '1').replaceAll('−', '-').replaceAll('^', '**');
  const value = new Function('Temp', 'Time', `return ${sum}`)(160, 27);
  expect(back(value)).toBeCloseTo(JSON.parse(stdout).predictions[0].responses[0].predicted, 5);
});

test('a question is filed with what was assumed, or with its answer', async () => {
  const text = readFileSync(
    new URL('../fixtures/sheets/results/numbered-moulds.csv', import.meta.url),
  );
  const open = await report(text, ['--json']);
  const [{ column, text: asked, answers }] = JSON.parse(open.stdout).questions;
  expect(open.texts('.questions li')[0]).toBe(`${asked} Not answered: the fit rests on that.`);
  const [kept, changed] = answers.map(({ edits }) => [
    '--role',
    `${column}=${edits.roles[column]}`,
  ]);
  expect((await report(text, kept)).texts('.questions li')).toContain(
    `${asked} Confirmed: ${answers[0].label}.`,
  );
  expect((await report(text, changed)).texts('.questions li')).toContain(
    `${asked} Corrected before the fit: ${answers[1].label}.`,
  );
});

test('names stay text', async () => {
  const names = ['<script>x</script>', 'a"><img src=x>', 'R&amp;D', '</svg><a>Yield', '<!--Haze'];
  const flags = ['--maximise', names[3], '--minimise', names[4]];
  const filed = await report(table(names, ['<input>', '</style>']), flags, '<img src=x>.tsv');
  expectInert(filed);
  expect(filed.texts('h1')[0]).toContain('<img src=x>.tsv');
  expect(filed.texts('.response h2')).toEqual(names.slice(3));
  expect(filed.texts('.runs thead')[0]).toContain(names[2]);
  expect(filed.texts('.runs td')).toContain('</style>');
});

test('no file is replaced without --force, and the input never', async () => {
  const { input, output } = await report(table(), [], 'runs.html');
  const refusal = async (...flags) => (await runCli('fit', input, ...flags)).stderr;
  writeFileSync(output, 'kept');
  expect(await refusal('--report', output)).toMatch(/exists.*another --report, or add --force/);
  expect(await refusal('--report', input, '--force')).toContain('holds your runs');
  expect(await refusal('--report', `${output}.csv`)).toContain('End it in .html');
  expect(await refusal('--report', `${output}.html`, '-o', 'next.doc')).toContain('format');
  expect(existsSync(`${output}.html`)).toBe(false);
  expect([input, output].map((path) => readFileSync(path, 'utf8'))).toEqual([table(), 'kept']);
  await pipeToCli(table(), 'fit', '-', '--report', output, '--force');
  expect(readFileSync(output, 'utf8')).toMatch(/^<!doctype html>/);
});
