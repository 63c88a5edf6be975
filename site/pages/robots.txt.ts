import type { APIRoute } from 'astro';

export const GET: APIRoute = ({ locals: { home } }) => {
  const sitemap = home ? `Sitemap: ${new URL('sitemap.xml', home).href}\n` : '';
  return new Response(`User-agent: *\nAllow: /\n${sitemap}`);
};
