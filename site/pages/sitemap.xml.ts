import type { APIRoute } from 'astro';
import { designPath, sizePaths, tableFactors, tablePath } from '../lib/paths.ts';
import { SECTIONS } from '../lib/sections.ts';
import { publicAddress, xmlResponse } from '../lib/xml.ts';

export const GET: APIRoute = ({ locals: { catalog, home } }) => {
  const paths = [
    '/',
    ...SECTIONS.map(({ path }) => path),
    ...tableFactors(catalog).map(tablePath),
    ...sizePaths(catalog),
    ...catalog.designs.map(designPath),
  ];
  return xmlResponse([
    '<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">',
    // A sitemap may hold only whole addresses.
    ...(home ? paths : []).map((path) => `<url><loc>${publicAddress(path, home)}</loc></url>`),
    '</urlset>',
  ]);
};
