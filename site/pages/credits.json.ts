import type { APIRoute } from 'astro';
import { CREDITS, formatList } from '../../core/catalog/annex.ts';

export const GET: APIRoute = ({ locals }) => new Response(formatList(CREDITS, locals.credits));
