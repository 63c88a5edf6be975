// Whatever the product writes must read back as what it was, for every kind of problem.
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  evaluate,
  readDesign,
  runSheetCsv,
  runSheetXlsx,
  score,
  search,
} from '../../../core/index.ts';
import { frameFile } from '../../../core/library/as-run.ts';
import { calculatorFragment, parseFragment } from '../../../core/library/links/calculator-link.ts';
import { linkedDesign } from '../../../core/library/links/linked-design.ts';
import { readGivenRuns } from '../../../core/library/request/given-runs.ts';
import { planSheet } from '../../../core/library/sheet-plan.ts';
import { valuesOf } from '../../../core/criteria/values.ts';
import { labelOf } from '../../../core/problem/factor.ts';
import { readTables } from '../../../core/sheets/read.ts';
import { requestOf, KINDS } from './requests.ts';

const SEEDED = { seed: 11, numRuns: 3, endOnFailure: true };

/** Each run's labels, and the place of its group's first run. */
function contents(factors, settings, groups) {
  return settings.map((run, r) => [
    ...run.map((setting, i) =>
      factors[i].categories ? labelOf(factors[i], setting) : Number(setting.toPrecision(5)),
    ),
    groups?.indexOf(groups[r]),
  ]);
}

function kindsOf(factors) {
  return factors.map(({ name, unit, categories, component, hardToChange }) => [
    name,
    unit,
    categories?.toSorted(),
    Boolean(component),
    Boolean(hardToChange),
  ]);
}

function expectSheet(reading, found, { runs }) {
  const groups = found.groups && runs.map(({ point }) => found.groups[point]);
  expect(kindsOf(reading.factors)).toEqual(kindsOf(found.columns));
  expect(contents(reading.factors, reading.settings, reading.groups?.of)).toEqual(
    contents(
      found.columns,
      runs.map(({ settings }) => settings),
      groups,
    ),
  );
}

function expectValues(actual, expected) {
  for (const criterion of ['D', 'A', 'I'])
    expect(actual[criterion] / expected[criterion], criterion).toBeCloseTo(1, 4);
}

test.each(KINDS)(
  'a design with %s reads back from its sheets, its JSON and its link',
  async (kind) => {
    const property = fc.asyncProperty(requestOf(kind), async (request) => {
      const found = await search({ ...request, generations: 1, population: 4 });
      expectValues(score(found.points, found.problem), found.values);
      expectValues(evaluate(await readDesign(JSON.stringify(found))).values, found.values);

      const { sheet } = planSheet(found, { seed: request.seed });
      const values = score(sheet.points, found.problem);
      expect(values[found.criterion] / found.values[found.criterion]).toBeGreaterThan(0.999);
      const text = runSheetCsv(sheet);
      const filled = text.replace(/,$/gm, (_, place) => `,${50 + ((place * place) % 397) / 10}`);
      for (const csv of [text, filled])
        expectSheet(await readDesign(csv, { asRun: true }), found, sheet);

      const bytes = new Uint8Array(await (await runSheetXlsx(sheet)).arrayBuffer());
      const workbook = await readDesign(bytes);
      expectSheet(workbook, found, sheet);
      expectValues(evaluate(workbook).values, values);
      expect(readGivenRuns(await readTables(bytes), { partial: true }).factors).toEqual(
        found.columns,
      );

      const fragment = calculatorFragment({ designs: [await linkedDesign(workbook, {})] });
      const [linked] = parseFragment(fragment).designs;
      const { experiment, problem } = frameFile(await readTables(linked.text), linked);
      expectValues(valuesOf(experiment.points, problem), values);
    });
    await fc.assert(property, SEEDED);
  },
);
