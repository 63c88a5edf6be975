import { describe, expect, test } from 'vitest';
import { designText } from '../../core/library/links/calculator-link.ts';
import { linkedDesign } from '../../core/library/links/linked-design.ts';
import { readTables } from '../../core/sheets/read.ts';
import { readDesign } from '../../core/sheets/reading.ts';
import { byName, withRole } from '../../site/scripts/calculator/column-roles.ts';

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
    choices = withRole(byName(choices, columns), columns, i, role);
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
    const { text, ...linked } = await linkedDesign(before, choices);
    const after = await afterChanging({ Coat: 'other' }, text, linked);
    expect(after.factors).toEqual(before.factors.filter(({ name }) => name !== 'Coat'));
  });
});
