import { againstListed, MIXTURES } from './general-race.ts';

export async function run(): Promise<void> {
  await againstListed('Mixtures', MIXTURES);
}
