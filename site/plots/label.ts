import { escapeXml } from '../lib/xml.ts';

/** At most so many characters. The middle goes, since names often differ only at their ends. */
export function shorten(label: string, most: number): string {
  const characters = [...label];
  if (characters.length <= most) return label;
  const end = Math.floor((most - 1) / 2);
  const opening = characters.slice(0, Math.max(1, most - 1 - end));
  return [...opening, '…', ...(end > 0 ? characters.slice(-end) : [])].join('');
}

/** A user's text for an SVG that is written as markup. */
export function labelMarkup(text: string, most: number): string {
  return escapeXml(shorten(text, most));
}
