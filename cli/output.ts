/** What a terminal would obey rather than show: control codes, and overrides of text direction. */
const UNPRINTABLE = /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;
const WIDEST_PROSE = 100;

/** One line of text, with anything that a terminal would obey spelled out as JSON spells it. */
export function printable(text: string): string {
  return text.replace(
    UNPRINTABLE,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function printableLines(text: string): string {
  return text.split('\n').map(printable).join('\n');
}

export function quoteForShell(word: string): string {
  return /^[\w.:=+-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

/** Sentences, folded between words on a terminal and left on one line for other programs. */
export function prose(text: string, stream: NodeJS.WriteStream = process.stdout): string {
  const line = printable(text);
  if (!stream.isTTY) return line;
  const width = Math.min(stream.columns || 80, WIDEST_PROSE);
  return line.replace(new RegExp(`(.{1,${width}}|\\S+)(?: +|$)`, 'gu'), '$1\n').trimEnd();
}

/** Prints blocks of text with a blank line between them, skipping the empty ones. */
export function printBlocks(blocks: readonly string[]): void {
  process.stdout.write(`${blocks.filter((block) => block !== '').join('\n\n')}\n`);
}

/** Says something on standard error, which keeps it out of the answer. */
export function tell(sentence: string): void {
  process.stderr.write(`${prose(sentence, process.stderr)}\n`);
}

export function warnOf(warning: string): void {
  tell(`Warning: ${warning}`);
}

export function warn(warnings: readonly string[]): void {
  warnings.forEach(warnOf);
}

/** Indented, with each list of numbers on one line, so that a design reads as a table. */
export function formatJson(value: unknown): string {
  const text = JSON.stringify(value, null, 2).replace(
    /\[\n([\d\s,.e+-]+)\]/g,
    (_, numbers: string) => `[${numbers.trim().replace(/\s+/g, ' ')}]`,
  );
  return `${printableLines(text)}\n`;
}

export function printJson(value: unknown): void {
  process.stdout.write(formatJson(value));
}

export function printCsv(text: string): void {
  process.stdout.write(process.stdout.isTTY ? printableLines(text) : text);
}

export function formatDuration(seconds: number): string {
  if (seconds < 100) return `${Math.max(0, Math.ceil(seconds))} s`;
  if (seconds < 6000) return `${Math.round(seconds / 60)} min`;
  return `${(seconds / 3600).toFixed(1)} h`;
}
