import type { Bookkeeping } from '../set-aside.ts';
import type { RawColumn } from '../table.ts';

/** Whole names, without case, accents or punctuation, as design programs write them in several languages. */
const BOOKKEEPING: readonly [Bookkeeping, RegExp][] = [
  [
    'point types',
    /^(?:(?:pt|point|space|run|build|design)type|cent(?:er|re)(?:pt|points?)|punkttyp|zentrpkt|t[iy]p[eo](?:de)?p(?:t|oint|unto)|pt(?:central|centr)|点类型|点タイプ)$/,
  ],
  [
    'blocks',
    /^(?:(?:random)?(?:bl(?:ock|oc|oque|oco|k)[se]?|blocchi)(?:no|nr|id|number)?|(?:whole|main)plots?(?:no|nr|id|number)?|wp|区组|ブロック|блок)$/,
  ],
  [
    'replicate numbers',
    /^(?:reps?|replicates?|replication|repeat|repetition|wiederholung)(?:no|nr|id)?$/,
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
    /^(?:(?:run|std|standard|random|rand|exp|expt|experiment|trial|test|obs|observation|sample|row|serial|design|versuch|essai|ensayo|ensaio|corrida|lauf)s?(?:order|ord|no|nr|num|number|id|index)?(?:stdorder|stdrp)?|order|id|index|idx|unnamed|.*(?:rfolge|reihenfolge)|ord(?:re|en|em|ine)?(?:de)?(?:std|est|essai|corrida|pad|ens)\w*|标准序|运行序|標準順序|実行順序)$/,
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
const CATEGORY_WORD =
  /^c\d\d$|\b(?:type|kind|category|cat|class|group|supplier|vendor|operator|machine|method|material|brand|shift|lot|batch|day|site|line|typ|tipo|lieferant|maschine|tag|jour)(?: ?\d+)?$/;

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

export function bookkeepingNamed({ heading, declared }: RawColumn): Bookkeeping | undefined {
  const letters = wordsOf(heading).replace(/[ \d]/g, '');
  return declared ? undefined : BOOKKEEPING.find(([, pattern]) => pattern.test(letters))?.[0];
}

export function isNamedCategory({ heading }: RawColumn): boolean {
  return CATEGORY_WORD.test(wordsOf(heading));
}

/** Runs that share one of these were made together; nobody chooses its best setting. */
export function isNamedGroup({ heading }: RawColumn): boolean {
  return /\b(?:day|tag|jour|dia|week|session|shift|batch|charge|lot|group|plot)(?: no| nr| id| number)?$/.test(
    wordsOf(heading),
  );
}

export function isNamedRemark({ heading }: RawColumn): boolean {
  return /\b(?:notes?|comments?|remarks?|bemerkung(?:en)?|kommentar)\b/.test(wordsOf(heading));
}

export function isNamedWholePlot({ heading }: RawColumn): boolean {
  return /plot|^wp/.test(wordsOf(heading));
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
