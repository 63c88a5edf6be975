// The report that `fit --report` files.
import { basename } from 'node:path';
import { filingOf } from '../core/library/filing.ts';
import type { StudyAnalysis } from '../core/library/fit-study.ts';
import { Refusal } from '../core/library/present/words.ts';
import { checkWritable, STANDARD_INPUT, writeWhole } from './files.ts';
import { tell } from './output.ts';
import { loadBuiltSite } from './shipped.ts';

/** `input` is the path of the table, and `study` that of any study that was paired with it. */
export async function writeReport(
  analysis: StudyAnalysis,
  path: string,
  { input, study, force }: { input: string; study?: string; force?: boolean },
): Promise<void> {
  if (!/\.html?$/i.test(path)) {
    throw new Refusal(
      `The report is a web page, and ${path} is not named as one. End it in .html.`,
    );
  }
  await checkWritable(path, [input, study ?? input], force, '--report');
  const { renderReport } = await loadBuiltSite();
  const file = input === STANDARD_INPUT ? undefined : basename(input);
  await writeWhole(path, renderReport(filingOf(analysis, file)));
  tell(`Wrote ${path}.`);
}
