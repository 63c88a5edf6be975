import { escapeXml } from '../lib/xml.ts';

/** A user's text for an SVG that is written as markup, cut to so many characters. */
export function labelMarkup(text: string, longest: number): string {
  const characters = [...text];
  return escapeXml(
    characters.length > longest ? `${characters.slice(0, longest - 1).join('')}…` : text,
  );
}
