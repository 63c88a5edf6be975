import { readDesign } from '../../core/library/read.ts';
import { count, list, Refusal } from '../../core/library/present/words.ts';
import { readRange } from '../../core/library/typed/flags.ts';
import { ANNEX_KEYS, CATALOG_KEY } from '../../functions/keys.ts';
import { submit, type Verdict } from '../../functions/steps/submit.ts';
import { readInput } from '../files.ts';
import { printBlocks, printJson, prose, warn } from '../output.ts';
import { loadShippedCatalog } from '../shipped.ts';
import { openStore } from '../stores.ts';
import { formatTable } from '../table.ts';

interface Flags {
  readonly by: string;
  readonly store: string;
  readonly columns?: readonly string[];
  readonly sheet?: string;
  readonly range?: readonly string[];
  readonly json?: boolean;
}

function describeVerdict({ factors, runs, by, cells }: Verdict): string[] {
  const size = `${count(factors, 'factor')} in ${runs} runs`;
  const won = cells.filter(({ entered }) => entered).map(({ criterion }) => criterion);
  const rows = cells.map(({ criterion, value, before, after }) => [
    criterion,
    ...[value, before, after].map((figure) => figure.toPrecision(7)),
  ]);
  return [
    prose(
      won.length > 0
        ? `The design beats the best known for ${size} under ${list(won)}. It was polished and entered, with credit to ${by}.`
        : `The design beats no champion for ${size}, so nothing was changed.`,
    ),
    formatTable(['Criterion', 'Submitted', 'Champion before', 'Champion now'], rows),
  ];
}

export async function run(file: string, flags: Flags): Promise<void> {
  const { by, columns, sheet } = flags;
  const store = await openStore(flags.store);
  const ranges = flags.range?.map((text) => readRange(text));
  const reading = await readDesign(await readInput(file), { columns, sheet, ranges });
  const other = reading.factors.find((factor) => factor.categories ?? factor.component);
  if (other) {
    throw new Refusal(
      `"${other.name}" is ${other.categories ? 'categorical' : 'a component of a mixture'}. The catalog holds designs for numeric factors on the cube.`,
    );
  }
  warn([...reading.questions.map(({ text }) => text), ...reading.warnings]);
  const verdict = await submit(store, {
    points: reading.points,
    by,
    shipped: await loadShippedCatalog(),
  });
  if (flags.json) return printJson(verdict);
  const written = [
    `Catalog  ${store.locate(CATALOG_KEY)}`,
    `Credits  ${store.locate(ANNEX_KEYS.credits)}`,
    `The store's next rebuild publishes it. The quickest has --factors ${verdict.factors} --runs ${verdict.runs}.`,
  ].join('\n');
  const isEntered = verdict.cells.some(({ entered }) => entered);
  printBlocks([...describeVerdict(verdict), isEntered ? written : '']);
}
