import { describe, expect, test } from 'vitest';
import { sourcesInLink } from '../../../core/library/link.ts';
import { readTables } from '../../../core/sheets/read.ts';
import { readDesign } from '../../../core/sheets/reading.ts';
import {
  answered,
  previewOf,
  withoutRoles,
  withRange,
  withRole,
} from '../../../core/library/columns.ts';
import { readRuns, skim } from '../../../core/library/open.ts';
import { designText } from '../../support/design-text.ts';

const BLENDS = [
  [60, 20, 20],
  [20, 60, 20],
  [20, 20, 60],
  [40, 40, 20],
];
const TABLE = designText(
  ['Block', 'Oven', 'Coat', 'Wax', 'Oil', 'Resin', 'Yield'],
  [150, 200, 200, 150].flatMap((oven, block) =>
    BLENDS.map((blend, i) => [
      block + 1,
      oven,
      ['matt', 'gloss'][(block + i) % 2],
      ...blend,
      50.3 + ((17 * (4 * block + i)) % 23),
    ]),
  ),
);

/** The reading after the user has given these roles, one at a time. */
async function afterChanging(roles, text = TABLE, choices = { asRun: true }) {
  const tables = await readTables(text);
  let { columns } = readDesign(tables, choices);
  for (const [name, role] of Object.entries(roles)) {
    const i = columns.findIndex((column) => column.name === name);
    choices = withRole(choices, name, role, columns);
    columns = columns.with(i, { ...columns[i], role });
  }
  return readDesign(tables, choices);
}

const rolesOf = ({ columns }) => Object.fromEntries(columns.map(({ name, role }) => [name, role]));

describe('changing the role of a column', () => {
  test.each([
    { Oven: 'categorical' },
    { Block: 'other' },
    { Block: 'categorical' },
    { Coat: 'other' },
    { Yield: 'numeric' },
    { Oven: 'response' },
    { Wax: 'numeric', Oil: 'numeric', Resin: 'numeric' },
  ])('%o changes no other', async (roles) => {
    expect(rolesOf(await afterChanging(roles))).toEqual({
      ...rolesOf(await afterChanging({})),
      ...roles,
    });
  });

  test('a new column of groups replaces the old, and shows its own kind', async () => {
    expect((await afterChanging({})).groups.kind).toBe('whole plots');
    const reading = await afterChanging({ Coat: 'group' });
    expect(reading.groups).toMatchObject({ column: 'Coat', kind: 'blocks' });
    expect(rolesOf(reading).Block).toBe('other');
  });

  test('a link’s bounds and whole plots, which go by number, survive', async () => {
    const choices = { asRun: true, ranges: [{ name: 'Wax', low: 10, high: 60 }] };
    const before = readDesign(await readTables(TABLE), choices);
    const keys =
      'as-run=yes&column=2&column=3&column=4&column=5&column=6&range=2%3D150:200&categorical=3&component=4%3D10:60&component=5%3D20:60&component=6%3D20:60&total=100&hard-to-change=2&group-column=1';
    const [{ input, edits }] = sourcesInLink(`#design=${encodeURIComponent(TABLE)}&${keys}`);
    const after = await afterChanging({ Coat: 'other' }, input, edits);
    expect(after.factors).toEqual(before.factors.filter(({ name }) => name !== 'Coat'));
  });
});

test('a column that is left out loses its goal and its step, and the others keep theirs', () => {
  const edits = { maximise: 'Y', target: { Z: 3 }, log: ['Y', 'Z'], steps: { A: 1, B: 2 } };
  expect(withRole(edits, 'A', 'other').steps).toEqual({ B: 2 });
  expect(withRole(edits, 'Y', 'other')).toMatchObject({
    maximise: [],
    target: { Z: 3 },
    log: ['Z'],
  });
  // An empty list would replace the goals that a file holds.
  expect(withRole({}, 'Y', 'other')).not.toHaveProperty('maximise');
});

test('an answer takes away the goal that it contradicts, and can be undone', () => {
  const edits = answered(
    { maximise: ['Y', 'Z'] },

    { edits: { roles: { Y: 'numeric' } } },
  );
  expect(edits).toEqual({ maximise: ['Z'], roles: { Y: 'numeric' } });
  expect(withoutRoles({ ...edits, repeatRows: 'Run' })).toEqual({ maximise: ['Z'] });
  expect(answered(edits, { edits: { sheet: 'B' } })).toEqual({ sheet: 'B' });
});

test('a table whose edits are refused still shows its columns and its first rows', async () => {
  const tables = await readTables(TABLE);
  const edits = { asRun: true, columns: ['Absent'] };
  expect(() => readRuns(tables, edits)).toThrow('Absent');
  const preview = previewOf(skim(tables, edits));
  expect(rolesOf(preview)).toEqual(rolesOf(await afterChanging({})));
  expect(preview.rows[0]).toEqual(['1', '150', 'matt', '60', '20', '20', '50.3']);
});

test('a range on the ball holds the other factors where they are', () => {
  const onBall = ['A', 'B'].map((name) => ({ name, low: 1, high: 2, unit: 'g' }));
  const own = { name: 'A', low: 0, high: 5 };
  expect(withRange({}, [], { name: 'A', ends: [0, 5] }).ranges).toEqual([own]);
  expect(withRange({}, [], { name: 'A', ends: [0, 5], onBall }).ranges).toEqual([
    { name: 'B', low: 1, high: 2 },
    own,
  ]);
  expect(withRange({ ranges: [own] }, [], { name: 'A', onBall }).ranges).toEqual([]);
});
