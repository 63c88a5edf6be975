// Whatever the product writes must read back as what it was, for every kind of problem.
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { evaluate, readDesign, readStudy, score, search } from '../../../core/index.ts';
import { linkTo, sourcesInLink } from '../../../core/library/link.ts';
import { openStudy, readRuns, tablesIn } from '../../../core/library/open.ts';
import { readGivenRuns } from '../../../core/library/request/given-runs.ts';
import { sheetCsv, sheetOf, sheetXlsx, withDesign } from '../../../core/library/sheet.ts';
import { valuesOf } from '../../../core/criteria/values.ts';
import { labelOf } from '../../../core/problem/factor.ts';
import { codeRun } from '../../../core/problem/levels.ts';
import { readTables } from '../../../core/sheets/read.ts';
import { newStudy } from '../../../core/study/study.ts';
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

function expectSheet(reading, found, { added, exact }) {
  const groups = found.groups && exact.order.map((point) => found.groups[point]);
  expect(kindsOf(reading.factors)).toEqual(kindsOf(found.columns));
  expect(contents(reading.factors, reading.settings, reading.groups?.of)).toEqual(
    contents(found.columns, added, groups),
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

      const { columns: factors, criterion, problem: written } = found;
      const { model, region, constraints, total, varianceRatio } = written;
      const planned = { factors, criterion, model, region, constraints, total, varianceRatio };
      const study = newStudy({ ...planned, draft: { shuffle: request.seed } });
      const sheet = sheetOf(withDesign(study, found.points, found.groups));
      const inOrder = found.points.map((_, point) => sheet.added[sheet.exact.order.indexOf(point)]);
      const values = score(
        inOrder.map((run) => codeRun(factors, run)),
        written,
      );
      expect(values[found.criterion] / found.values[found.criterion]).toBeGreaterThan(0.999);
      const text = await sheetCsv(sheet);
      const filled = text.replace(/,$/gm, (_, place) => `,${50 + ((place * place) % 397) / 10}`);
      for (const csv of [text, filled])
        expectSheet(await readDesign(csv, { asRun: true }), found, sheet);

      const bytes = new Uint8Array(await (await sheetXlsx(sheet)).arrayBuffer());
      const workbook = await readDesign(bytes);
      expectSheet(workbook, found, sheet);
      expectValues(evaluate(workbook).values, values);
      expect(readGivenRuns(await readTables(bytes), { partial: true }).factors).toEqual(
        found.columns,
      );

      const [{ input }] = sourcesInLink(linkTo([await readStudy(bytes)]).fragment);
      const { experiment, problem } = openStudy(readRuns(await tablesIn(input), { asRun: true }));
      expectValues(valuesOf(experiment.points, problem), values);
    });
    await fc.assert(property, SEEDED);
  },
);
