// The responses that sum up repeats, which have no columns of their own.
import type { Description, Response } from './schema.ts';

/** What follows a response's name, for the spread of its repeats and for Taguchi's ratios. */
export const SPREADS = ['SD', 'SN larger', 'SN smaller', 'SN nominal'] as const;

const MEANINGS = {
  SD: 'the least spread',
  'SN larger': 'high and steady',
  'SN smaller': 'low and steady',
  'SN nominal': 'steady for its size',
};

/** The goal that suits such a response, and what it then asks for. */
export function describeSpread(name: string): { aim: 'maximise' | 'minimise'; label: string } {
  const suffix = SPREADS.find((own) => name.endsWith(` ${own}`)) ?? 'SD';
  return { aim: suffix === 'SD' ? 'minimise' : 'maximise', label: `${name}: ${MEANINGS[suffix]}` };
}

/** The columns in which the responses' results are written. */
export function resultColumns({ responses, repeats = {}, repeatRows }: Description): Response[] {
  const columns = responses.flatMap((response): Response[] => {
    const suffix = SPREADS.find((own) => response.name.endsWith(` ${own}`));
    const base = suffix ? response.name.slice(0, -suffix.length - 1) : response.name;
    const own = Object.entries(repeats).find(([name]) => name === base || name === response.name);
    if (own) return own[1].map((name) => ({ name }));
    return suffix && repeatRows ? [{ name: base }] : [response];
  });
  return columns.filter(({ name }, i) => columns.findIndex((other) => other.name === name) === i);
}
