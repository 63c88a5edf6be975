import { cellKey } from '../../core/catalog/cells.ts';
import { formatValue } from '../../core/report/words.ts';
import type { APIRoute } from 'astro';
import { formatGain, sizeName } from '../lib/format.ts';
import { lastChange, latestImprovements, type Improvement } from '../lib/improvements.ts';
import { designPath } from '../lib/paths.ts';
import { escapeXml, publicAddress, xmlResponse } from '../lib/xml.ts';

const ENTRIES = 100;
const URN = 'urn:exact-designs:improvements';

function entry({ design, before, gain }: Improvement, home: URL | null): string {
  const { criterion, values, found } = design;
  const address = publicAddress(designPath(design), home);
  const change = `from ${formatValue(criterion, before)} to ${formatValue(criterion, values[criterion])}`;
  return [
    '<entry>',
    // The value that was beaten names an improvement: neither polishing nor a new address changes it.
    `<id>${URN}:${cellKey(design)}:from:${before}</id>`,
    `<title>${sizeName(design)}, criterion ${criterion}: ${escapeXml(formatGain(gain))}</title>`,
    `<link href="${address}"/>`,
    `<updated>${escapeXml(found.date)}T00:00:00Z</updated>`,
    `<summary>The best known ${criterion} value rose ${change}.</summary>`,
    '</entry>',
  ].join('');
}

/** An Atom feed (RFC 4287). */
export const GET: APIRoute = ({ locals: { catalog, home } }) =>
  xmlResponse([
    '<feed xmlns="http://www.w3.org/2005/Atom">',
    `<id>${home ? publicAddress('/feed.xml', home) : URN}</id>`,
    '<title>Exact Designs: latest improvements</title>',
    '<author><name>Exact Designs</name></author>',
    `<link rel="self" href="${publicAddress('/feed.xml', home)}"/>`,
    `<link href="${publicAddress('/records/', home)}"/>`,
    `<updated>${escapeXml(lastChange(catalog) ?? '1970-01-01')}T00:00:00Z</updated>`,
    ...latestImprovements(catalog, ENTRIES).map((improvement) => entry(improvement, home)),
    '</feed>',
  ]);
