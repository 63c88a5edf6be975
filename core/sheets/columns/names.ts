import type { Bookkeeping } from '../set-aside.ts';
import type { RawColumn } from '../table.ts';
import { repeats } from './labels.ts';

/** Whole names, without case, accents or punctuation, as design programs write them in several languages. */
const BOOKKEEPING: readonly [Bookkeeping, RegExp][] = [
  [
    'point types',
    /^(?:(?:pt|point|space|run|build|design)type|cent(?:er|re)(?:pt|points?)|punkttyp|zentrpkt|t[iy]p[eo](?:de)?p(?:t|oint|unto)|pt(?:central|centr)|点类型|点タイプ)$/,
  ],
  [
    'blocks',
    /^(?:(?:random)?(?:bl(?:ock|oc|oque|oco|k)[se]?|blocc(?:o|hi)|kelompok)(?:no|nr|id|number)?|(?:whole|main)plots?(?:no|nr|id|number)?|wp|区组|ブロック|блок)$/,
  ],
  [
    'replicate numbers',
    /^(?:reps?|replicates?|replication|repeat|repetition|wiederholung|subsample|amostra|muestra|repet|repeticao|repeticion|ulangan)(?:no|nr|id)?$/,
  ],
  ['marks of new runs', /^newruns?$/],
  ['dates', /^(?:date|datum|data|fecha|year|jahr|annee|ano)$/],
  [
    'references',
    /^(?:(?:lab|note)book|eln|lims|page|vial|flask|tube|specimen)(?:page|ref|reference|entry|no|nr|id|number)$/,
  ],
  ['patterns', /^(?:pattern|muster|configuration)$/],
  [
    'run numbers',
    /^(?:(?:run|std|standard|random|rand|exp|expt|experiment|trial|test|obs|observation|sample|row|serial|design|versuch|essai|ensayo|ensaio|corrida|lauf)s?(?:order|ord|no|nr|num|number|id|index)?(?:stdorder|stdrp)?|order|id|index|idx|unnamed|rownames|.*(?:rfolge|reihenfolge)|ord(?:re|en|em|ine)?(?:de)?(?:std|est|essai|corrida|pad|ens)\w*|标准序|运行序|標準順序|実行順序)$/,
  ],
];

const RESPONSE =
  /^(?:y\d*|r\d+|resp(?:onses?)?\d*|results?\d*|outputs?\d*|outcome|antwort|zielgro(?:ss|ß)e|reponse|respuesta|resposta|risposta|leverage|(?:hi|cook|[st]res|dfits?)\d+|cooksd\w*)$/;
const RESPONSE_WORD =
  /\b(?:y\d+|resp|responses?|results?|yield|conversion|purity|strength|hardness|efficiency|recovery|removal|selectivity|activity|roughness|score|rating|defects?|count|taste|quality|predicted|pred|fitted|fits?\d*|resi\d*|residuals?|measured|observed|error|cost|loss|pass|ausbeute|rendement|rendimi?ento)\b/;
const FACTOR_WORD =
  /\b(?:temp\w*|time|zeit|tiempo|temps|press\w*|druck|ph|conc\w*|dos(?:e|age)|speed|rate|flow|feed|ratio|amount|load\w*|power|voltage|current|depth|angle|catalyst|coded\w*)\b/;
const FACTOR_SYMBOL =
  /^(?:(?:x|f|factor|faktor|facteur|var)[ _.]?\d+|factor[ _]?[a-z]|[a-z] ?: ?\S.*|x)$/i;
/** Words at the end of a name, perhaps in the plural or before "no". */
const ending = (words: string): RegExp =>
  new RegExp(`\\b(?:${words})s?(?: ?\\d+| no| nr| id| number)?$`);
const PLACE = '^(?:rows?|col(?:umn|un|onn)?[ae]?s?|linha|fila|riga|zeile|spalte|baris|kolom)$';
const GROUP = 'day|tag|jour|dia|week|session|shift|batch|charge|lot|lote';
const NUISANCE = `${PLACE}|${GROUP}|block|opera[td]or|analyst|technician|worker|driver|taster|judge|panell?ist|assessor|rater|subject|person|participant|patient|animal|period|loc|location|site|farm|subj|sujeto|individual|volunteer|operario|periodo|litter|replica|env|environment`;
const TREATMENT = 'tre?at|treatment|tratami?ento|trt|tx|variety|cultivar|gen|geno|genotype|diet';
const RECIPE = 'recipe|formula|formulation|mix|mixture|blend';

const NAMES = {
  category: ending(
    `^c\\d\\d|${NUISANCE}|${RECIPE}|type|kind|category|cat|class|group|supplier|vendor|machine|method|material|brand|line|${TREATMENT}|typ|tipo|lieferant|maschine`,
  ),
  /** Who made the runs, or where or when: it is adjusted for, and nobody chooses its best setting. */
  nuisance: ending(NUISANCE),
  /** Runs that share one of these were made together. */
  group: ending(`${GROUP}|group|plot`),
  noise: /\b(?:noise|ruido|bruit|rauschen|outer|uncontroll\w+)\b/,
  'noise symbol': /^[nz] ?\d\b/,
  numbering: /\b(?:run|number|no|exp\w*|trial|inner|corrida)\b/,
  id: /\b(?:id|sample)$/,
  place: new RegExp(PLACE),
  'whole plot': /plot|^wp/,
  /** As against a standard order, or the number of a treatment, which replicates share. */
  run: ending('^run'),
  sample: /sample|amostra|muestra|repeat/,
  treatment: ending(`${TREATMENT}|${RECIPE}`),
  /** What may be numbered, one to a run. */
  unit: ending(`${RECIPE}|^(?:plot|parcela|pot|unit|subject|participant|patient|animal)`),
  repeat: /\b(?:trial|rep(?:lica\w*?|eat|etition)?|run|test|obs|sample|reading|meas\w*?) ?\d+\b/,
  covariate:
    /\b(?:covariate|covar?|cov|initial|inicial|prior|age|edad|idade|init|before|pre(?:test)?|baseline|ambient|humidity|temperatur[ae]?)\b/,
  remark: /\b(?:notes?|comments?|remarks?|bemerkung(?:en)?|kommentar)\b/,
};
const BLOCK_LABEL = new RegExp(`^(?:[ivx]+|(?:r|rep|bl[ok]\\w*|${NUISANCE}) ?\\d+)$`);
const NUMBERED = /^(.*?)[\s_.#-]*(?:\d{1,2}|(?<![a-z])(?:I{1,3}|IV|VI?))(?: ?\(.*\))?$/;

/** Lower-case words, with camelCase and snake_case taken apart and accents dropped. */
function wordsOf(heading: string): string {
  return heading
    .slice(0, 200)
    .replace(/(\p{Ll})(\p{Lu})(?=\p{Ll})/gu, '$1 $2')
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize('NFC')
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim();
}

export function bookkeepingNamed(column: RawColumn): Bookkeeping | undefined {
  const { heading, declared, saved, values } = column;
  // A merged heading such as "Factors" may reach over the numbers of the runs.
  if (saved ?? (declared && values.some((value, run) => value !== run + 1))) return undefined;
  if (repeats(column) && isNamed('place', column)) return undefined;
  if (!repeats(column) && isNamed('unit', column) && values.every(Number.isInteger))
    return 'run numbers';
  const letters = wordsOf(heading).replace(/[ \d]/g, '');
  // In "Block (day)" the brackets explain the name, while in "Sample (g)" they make it a quantity.
  const bare = wordsOf(heading.slice(0, 200).replace(/\(.*/, '')).replace(/[ \d]/g, '');
  return BOOKKEEPING.find(
    ([kind, pattern]) =>
      pattern.test(letters) ||
      (['blocks', 'replicate numbers'].includes(kind) && pattern.test(bare)),
  )?.[0];
}

/** Labels may say what their heading does not: "II", "R2" or "Day 2". */
export function areLabelsOfBlocks({ cells }: RawColumn): boolean {
  return [...new Set(cells)].every((cell) => BLOCK_LABEL.test(wordsOf(cell)));
}

export function isNamed(kind: keyof typeof NAMES, { heading }: RawColumn): boolean {
  return NAMES[kind].test(wordsOf(heading));
}

/** A numbered name without its number, and without a word such as "trial". */
export function stemOf(
  { name, heading }: RawColumn,
  columns: readonly RawColumn[],
): string | undefined {
  if (heading && columns.some((own) => own.heading === heading && own.name !== name))
    return heading;
  const stem = NUMBERED.exec(name.slice(0, 200))?.[1];
  if (stem === undefined || stem === 'Column') return undefined;
  const isBare = NAMES.repeat.test(wordsOf(`${stem} 1`));
  return isBare ? stem.replace(/[\s_.-]*\p{Lu}?\p{Ll}*$|[\s_.-]*\p{Lu}+$/u, '') : stem;
}

/** "A*B", "x1:x2", "I(x1^2)" or "AB": a column of the model matrix. */
export function isNamedProduct({ heading }: RawColumn, a: RawColumn, b: RawColumn): boolean {
  return (
    a.heading !== '' &&
    heading.includes(a.heading) &&
    heading.includes(b.heading) &&
    !heading.includes('=')
  );
}

/** How strongly a name speaks for a factor (above 0) or for a response (below). */
export function nameEvidence({ heading, declared }: RawColumn): number {
  if (declared) return declared === 'factor' ? 20 : -20;
  const words = wordsOf(heading);
  const bare = wordsOf(heading.slice(0, 200).replace(/[([].*/, '')).replaceAll(' ', '');
  // x, y and z may be three factors, and R1 and R2 two resistors.
  if (RESPONSE.test(bare)) return /^(?:y|r\d+)$/.test(bare) ? -4 : -12;
  if (FACTOR_SYMBOL.test(heading)) return 5;
  if (RESPONSE_WORD.test(words)) return FACTOR_WORD.test(words) ? -1 : -5;
  return FACTOR_WORD.test(words) || /^[A-K]$/.test(heading) ? 2 : 0;
}
