// What `search --sizes` prints.
import { adviseRuns, type AdviceOptions } from '../core/library/sizes/advise.ts';
import { describePower, explainSizes, tabulateSizes } from '../core/library/sizes/words.ts';
import { paragraph } from '../core/library/present/words.ts';
import { printBlocks, printJson, prose } from './output.ts';
import { formatTable } from './table.ts';

export async function printSizes(options: AdviceOptions, json?: boolean): Promise<void> {
  const advice = await adviseRuns(options);
  if (json) return printJson(advice);
  const { headings, rows } = tabulateSizes(advice.sizes);
  const ways = advice.alternatives.map(({ label, cost, change }) => {
    const flags = Object.entries(change).map(([name, value]) => `--${name} ${value}`);
    return prose(`${label} (${flags.join(' ')}). ${cost}`);
  });
  printBlocks([
    prose(paragraph([advice.reason, describePower(advice)])),
    ways.join('\n'),
    formatTable(headings, rows, 0),
    prose(explainSizes(advice)),
  ]);
}
