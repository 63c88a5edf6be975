import type { APIRoute } from 'astro';
import { defaultFactorNames } from '../../../../../core/problem/terms.ts';
import { designText } from '../../../../../core/library/links/calculator-link.ts';
import { designAt } from '../../../../lib/lookup.ts';

export const GET: APIRoute = (context) => {
  const { factors, points } = designAt(context);
  return new Response(`${designText(defaultFactorNames(factors), points)}\n`);
};
