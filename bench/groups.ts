import { againstListed, GROUPED } from './general-race.ts';
import { verdict } from './race.ts';
import { printTable } from './table.ts';

export async function run(): Promise<void> {
  const { ours, theirs } = await againstListed('Categories, blocks and whole plots', GROUPED);
  printTable("The best peer's value, in all the problems", [
    {
      Target: '20 times sooner',
      Measured: `${ours.toFixed(2)} s against ${theirs.toFixed(0)} s: ${(theirs / ours).toFixed(0)} times`,
      Result: verdict(20 * ours <= theirs),
    },
  ]);
}
