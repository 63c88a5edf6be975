import type { APIRoute } from 'astro';
import { CEILINGS, formatList } from '../../core/catalog/annex.ts';

export const GET: APIRoute = ({ locals }) => new Response(formatList(CEILINGS, locals.ceilings));
