import {
  bestKnownValues,
  FORMAT_VERSION,
  matchChampions,
  type Catalog,
  type Champion,
} from '../../core/catalog/catalog.ts';
import {
  ARITHMETIC,
  optimalityOf,
  toleranceWords,
  type Ceiling,
} from '../../core/catalog/ceilings.ts';
import { CATALOG_SIZES, sizeKey, type Cell } from '../../core/catalog/cells.ts';
import { nameOf } from '../../core/catalog/naming.ts';
import {
  count,
  CRITERIA,
  formatValue,
  paragraph,
  percentOf,
  Refusal,
} from '../../core/library/present/words.ts';
import { numericAxes, standardBounds } from '../../core/library/present/catalog.ts';
import { chosenCatalog, chosenCeilings, shippedChampions } from '../chosen-catalog.ts';
import { editsOfFlags } from '../../core/library/typed/edits.ts';
import {
  factorsFromFlags,
  namedFactors,
  type FactorFlags,
} from '../../core/library/typed/factors.ts';
import { editFactors } from '../../core/study/factors.ts';
import { newStudy } from '../../core/study/study.ts';
import { printBlocks, printCsv, printJson, prose, warn } from '../output.ts';
import { checkDeliverable, deliver, type SheetFlags } from '../run-sheets.ts';
import { formatTable, valuesTable } from '../table.ts';

type Flags = Partial<Cell> & FactorFlags & SheetFlags & { readonly store?: string };

function refuseAbsent({ factors, runs, criterion }: Partial<Cell>): never {
  const sizes = CATALOG_SIZES.find((size) => size.factors === factors);
  const held = sizes
    ? `For ${count(sizes.factors, 'factor')} it has ${sizes.fewestRuns} to ${sizes.mostRuns} runs`
    : `It has 1 to ${CATALOG_SIZES.length} factors, in up to ${CATALOG_SIZES.at(-1)?.mostRuns} runs`;
  const command = `exact-designs search --factors ${factors ?? 'K'} --runs ${runs ?? 'N'} --criterion ${criterion ?? 'I'}`;
  const remedy =
    sizes && runs !== undefined && runs < sizes.fewestRuns
      ? `Fewer cannot fit the quadratic model; for a smaller one, try: ${command} --model linear`
      : `For another size, try: ${command}`;
  throw new Refusal(`The catalog has no design of that size. ${held}. ${remedy}`);
}

/** The tolerance to which a champion is proved optimal, if it is. */
function toleranceOf(champion: Champion, ceilings: readonly Ceiling[]): number | null {
  return optimalityOf(champion, champion.values[champion.criterion], ceilings).tolerance;
}

function provedTo(tolerance: number): string {
  return `proved optimal, ${toleranceWords(tolerance)}, ${ARITHMETIC}.`;
}

/** A row for each size, with each criterion's best known value. */
function sizesTable(designs: readonly Champion[], ceilings: readonly Ceiling[]): string {
  const sizes = new Map<string, Champion[]>();
  for (const design of designs) {
    sizes.set(sizeKey(design), [...(sizes.get(sizeKey(design)) ?? []), design]);
  }
  const criteria = CRITERIA.filter((one) => designs.some(({ criterion }) => criterion === one));
  const rows = [...sizes.values()].map((champions) => [
    String(champions[0].factors),
    String(champions[0].runs),
    ...criteria.map((criterion) => {
      const champion = champions.find((design) => design.criterion === criterion);
      if (!champion) return '';
      return (
        formatValue(criterion, champion.values[criterion]) +
        (toleranceOf(champion, ceilings) ? '*' : ' ')
      );
    }),
  ]);
  return formatTable(['Factors', 'Runs', ...criteria.map((criterion) => `${criterion} `)], rows, 0);
}

async function printList(designs: readonly Champion[], { json, csv, store }: Flags): Promise<void> {
  if (json) return printJson({ formatVersion: FORMAT_VERSION, designs });
  if (csv) {
    const rows = designs.map(({ factors, runs, criterion, values }) => [
      ...[factors, runs, criterion],
      ...CRITERIA.map((each) => values[each]),
    ]);
    const lines = [['factors', 'runs', 'criterion', ...CRITERIA], ...rows];
    return printCsv(lines.map((line) => `${line.join()}\n`).join(''));
  }
  const ceilings = await chosenCeilings(store);
  const coarsest = Math.max(...designs.map((design) => toleranceOf(design, ceilings) ?? 0));
  const optimal = coarsest > 0 ? ` A * marks one that is ${provedTo(coarsest)}` : '';
  printBlocks([
    sizesTable(designs, ceilings),
    prose(
      `Each figure is the value of the best known design for that criterion; higher is better.${optimal} ` +
        'Give --factors, --runs and --criterion together for the runs of one design.',
    ),
  ]);
}

function describeChampion(champion: Champion, tolerance: number | null, isMoved: boolean): string {
  const { factors, runs, criterion, points } = champion;
  const classical = nameOf(points, numericAxes(factors));
  return paragraph([
    `The best ${tolerance ? 'possible' : 'known'} design for ${criterion} with ` +
      `${count(factors, 'factor')} in ${runs} runs${isMoved ? ', rounded to what can be set' : ''}.`,
    classical !== null && !isMoved && `It is ${classical.name}.`,
    tolerance !== null && !isMoved && `It is ${provedTo(tolerance)}`,
  ]);
}

async function printDesign(catalog: Catalog, champion: Champion, flags: Flags): Promise<void> {
  const { factors: k, runs, criterion, points } = champion;
  const factors = namedFactors(flags).length === k ? flags.factors : k;
  const columns = editFactors(factorsFromFlags({ ...flags, factors }), editsOfFlags(flags));
  await checkDeliverable(flags);
  const { sheetOf, withDesign } = await import('../../core/library/sheet.ts');
  const tolerance = toleranceOf(champion, await chosenCeilings(flags.store));
  const origin = `From the catalog. ${describeChampion(champion, tolerance, false)}`;
  const { seed, shuffle, fullPrecision } = flags;
  const study = newStudy({ factors: columns, criterion, draft: { shuffle: seed, fullPrecision } });
  const sheet = sheetOf(withDesign(study, points), { origin, shuffle });
  warn(sheet.warnings);

  const values = sheet.values ?? champion.values;
  const asSet = { columns, points: sheet.exact.points, settings: sheet.exact.settings, values };
  const data = {
    formatVersion: FORMAT_VERSION,
    designs: [champion],
    ...((flags.range ?? flags.step ?? flags.levels) && { asSet }),
  };
  const best = bestKnownValues(catalog, k, runs);
  const summary = [prose(describeChampion(champion, tolerance, sheet.values !== null))];
  const details = [
    valuesTable({
      values,
      efficiency: percentOf(values, standardBounds(k)),
      relative: best && percentOf(values, best),
    }),
  ];
  await deliver({ sheet, data, summary, details }, flags);
}

export async function run(flags: Flags): Promise<void> {
  const { factors = namedFactors(flags).length || undefined, runs, criterion } = flags;
  const cell = { factors, runs, criterion };
  const catalog = await chosenCatalog(flags.store, factors);
  const designs = matchChampions(catalog, cell);
  if (designs.length === 0) {
    if (matchChampions(shippedChampions(factors), cell).length === 0) refuseAbsent(cell);
    throw new Refusal(
      `${flags.store} has no such design yet. Rebuild it there, or leave out --store.`,
    );
  }
  if (factors && runs && criterion) return printDesign(catalog, designs[0], flags);
  if (flags.range ?? flags.step ?? flags.levels ?? flags.output) {
    throw new Refusal(
      'A run sheet is for one design. Choose it with --factors, --runs and --criterion (D, A, G or I).',
    );
  }
  await printList(designs, flags);
}
