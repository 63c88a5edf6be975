import type { APIRoute } from 'astro';
import { defaultFactorNames } from '../../../../../core/problem/terms.ts';
import { csvOf } from '../../../../../core/library/present/sheet.ts';
import { designAt } from '../../../../lib/lookup.ts';

export const GET: APIRoute = (context) => {
  const { factors, points } = designAt(context);
  return new Response(csvOf([defaultFactorNames(factors), ...points]));
};
