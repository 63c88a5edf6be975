/** What a spreadsheet would take for a formula or a number, behind any apostrophes of its own. */
const NOT_TEXT = /^'*(?: *[=+\-@\t\r]|[\d.,]+$)/;
/** A sign alone, or before a number or an amount such as -5 °C, calls on nothing. */
const SIGNED = /^ *[+-](?:[\d.,]+(?:e[+-]?\d+)?(?: ?(?:%|°[CF]?))?)? *$/i;
/** A kept run's date should be one again in a spreadsheet. */
const DATE = /^\d{1,2}\.\d{1,2}\.\d{4}$/;

/** Puts the apostrophe that marks text in spreadsheets before a name that needs it. */
export function guardText(name: string): string {
  return NOT_TEXT.test(name) && !DATE.test(name) ? `'${name}` : name;
}

/** Guards only what could be run as a formula, so that a number stays as it was typed. */
export function guardFormula(text: string): string {
  return SIGNED.test(text) || /^[\d.,]+$/.test(text) ? text : guardText(text);
}

/** Where a text is known for one, only an apostrophe of its own must be guarded from the reader. */
export function guardApostrophe(text: string): string {
  return text.startsWith("'") ? guardText(text) : text;
}

export function unguardText(cell: string): string {
  return cell.startsWith("'") && NOT_TEXT.test(cell) ? cell.slice(1) : cell;
}
