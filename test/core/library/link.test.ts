import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { evaluate, readDesign, readStudy, Refusal } from '../../../core/index.ts';
import { readGiven } from '../../../core/library/given.ts';
import { linkTo, pairsInLink, sourcesInLink, studyInLink } from '../../../core/library/link.ts';
import { noticesOfMade } from '../../../core/library/made-runs.ts';
import { tablesIn } from '../../../core/library/open.ts';
import { planRound } from '../../../core/library/plan.ts';
import { sheetOf } from '../../../core/library/sheet.ts';

const DAYS = `No,Day,Temp,Time,Yield,Notes
101,Mon,150,10,61.25,secret
102,Mon,200,30,68.3,
103,Mon,175,20,,broke
104,Mon,150,30,60.2,
105,Tue,200,10,78.6,
106,Tue,175,20,79.6,
107,Tue,175,30,70.1,`;

test('a link leaves the results out, and says so to its sender and to its reader', async () => {
  const study = await readStudy(DAYS, { minimise: 'Yield' });
  const { fragment, holds } = linkTo([study], { pairs: ['a=b'] });
  expect(holds).toMatch(/not the results or notes in "Yield" and "Notes"/);
  expect(pairsInLink(fragment)).toEqual(['a=b']);
  const [{ input }] = sourcesInLink(fragment);
  expect(JSON.stringify(input)).not.toMatch(/61\.25|secret/);
  expect(input.responses).toEqual([{ name: 'Yield', goal: 'minimise' }]);
  const { warnings } = evaluate(await readDesign(input), { asRun: true });
  expect(warnings.join()).toMatch(/link does not hold the results or notes in "Yield" and "Notes"/);

  const whole = linkTo([study], { withResults: true });
  expect(whole.holds).toMatch(/results included/);
  expect(studyInLink(whole.fragment)).toEqual(study);
});

test("a link to added runs gives its reader the sender's days and run numbers", async () => {
  const edits = { asRun: true, draft: { runs: 10, effort: 0.05, shuffle: 4 } };
  const given = readGiven({ keep: { tables: await tablesIn(DAYS) } }, edits);
  const { study } = await planRound(given.study);
  const linked = studyInLink(linkTo([study]).fragment);
  const [own, theirs] = [study, (await planRound(linked)).study].map((one) =>
    sheetOf(one).study.table.map((row) => row.slice(0, 4)),
  );
  expect(theirs).toEqual(own);
  expect(own.slice(1).map(([run, day]) => `${run} ${day}`)).toEqual([
    ...['101 Mon', '102 Mon', '103 Mon', '104 Mon', '105 Tue', '106 Tue', '107 Tue'],
    ...['108 3', '109 3', '110 3', '111 3'],
  ]);
  expect(noticesOfMade(linked).map(({ kind }) => kind)).toEqual(['withheld', 'not counted']);
});

test('a link that is cut short is refused, and an anchor is no link', async () => {
  const { fragment } = linkTo([await readStudy(DAYS)]);
  const cuts = fc.integer({ min: '#study='.length, max: fragment.length - 4 });
  await fc.assert(
    fc.property(cuts, (cut) => {
      expect(() => studyInLink(fragment.slice(0, cut))).toThrow(Refusal);
    }),
    { seed: 1 },
  );
  expect([studyInLink('#design'), sourcesInLink('#method')]).toEqual([null, []]);
});

test('an old link to results is refused if its options are not those of a fit', () => {
  for (const options of ['{"target":null}', '{"constraints":5}', '{"colour":"red"}'])
    expect(() => sourcesInLink(`#options=${options}&table=a`)).toThrow('The link is damaged');
});
