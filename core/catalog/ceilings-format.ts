import * as z from 'zod';
import { FORMAT_VERSION } from './catalog.ts';
import type { Ceiling } from './ceilings.ts';
import { cellSchema, formatLines } from './format.ts';

export const ceilingsSchema = z
  .object({
    formatVersion: z.literal(FORMAT_VERSION),
    ceilings: z.array(cellSchema.extend({ ceiling: z.number().positive(), command: z.string() })),
  })
  .transform(({ ceilings }): Ceiling[] => ceilings);

export function formatCeilings(ceilings: readonly Ceiling[]): string {
  return `{"formatVersion":${FORMAT_VERSION},"ceilings":${formatLines(ceilings)}}\n`;
}
