/** What a spreadsheet would take for a formula or a number, behind any apostrophes of its own. */
const NOT_TEXT = /^'*(?:[=+\-@\t\r]|[\d.,]+$)/;
/** A kept run's date should be one again in a spreadsheet. */
const DATE = /^\d{1,2}\.\d{1,2}\.\d{4}$/;

/** Puts the apostrophe that marks text in spreadsheets before a name that needs it. */
export function guardText(name: string): string {
  return NOT_TEXT.test(name) && !DATE.test(name) ? `'${name}` : name;
}

export function unguardText(cell: string): string {
  return cell.startsWith("'") && NOT_TEXT.test(cell) ? cell.slice(1) : cell;
}
