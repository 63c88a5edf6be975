// What the user must be told, as data. Logic looks at a notice's kind, and never at its words.
import { list, quoted, rowsWere } from '../words.ts';

export type Notice =
  /** Something that no logic needs to tell from anything else. */
  | { readonly kind: 'remark'; readonly text: string }
  /** A composite design can be coded in two ways, and nobody has said which. */
  | { readonly kind: 'composite'; readonly text: string }
  /** A few runs have no response. A design is judged with them. */
  | { readonly kind: 'unmeasured'; readonly rows: readonly number[] }
  /** The same runs, where others are added. */
  | { readonly kind: 'not counted'; readonly rows: readonly number[] }
  /** These columns' cells were left out of the link that the study came in. */
  | { readonly kind: 'withheld'; readonly columns: readonly string[] };

export function remarks(texts: readonly (string | false | null | undefined)[]): Notice[] {
  return texts.flatMap((text) => (text ? [{ kind: 'remark', text } as const] : []));
}

export function wordNotice(notice: Notice): string {
  switch (notice.kind) {
    case 'unmeasured':
      return `${rowsWere(notice.rows)} counted, though without a response. Delete the row of any run that failed.`;
    case 'not counted': {
      const [rows, have] = notice.rows.length > 1 ? ['Rows', 'have'] : ['Row', 'has'];
      return `${rows} ${list(notice.rows)} ${have} no result. Such rows stay on the sheet, but do not count as runs made: the new runs are chosen without them.`;
    }
    case 'withheld':
      return `The link does not hold the results or notes in ${quoted(notice.columns)}. Ask its sender for the file if you need them.`;
    default:
      return notice.text;
  }
}
