// What a file says of its own problem holds wherever its user's choices leave room.
import type { ProblemText } from '../problem/parse-problem.ts';
import type { Description } from '../study/schema.ts';
import { list } from '../words.ts';

type Saved = Description | null | undefined;
type Written = Pick<ProblemText, 'model' | 'region' | 'constraints'>;

export function isBall(region?: string): boolean {
  return region?.trim().toLowerCase() === 'ball';
}

/** A ball and constraints exclude each other, so choosing either replaces both of the file's. */
export function withSaved(saved: Saved, { model, region, constraints }: Written): Written {
  const isCut = Boolean(constraints?.length);
  return {
    model: model ?? saved?.model,
    region: region ?? (isCut ? undefined : saved?.region),
    constraints: isCut || isBall(region) ? constraints : saved?.constraints,
  };
}

/** Sentences on which parts of `written` are the file's, and on constraints that it has lost. */
export function describeSaved(saved: Saved, written: Written): string[] {
  const own = saved?.constraints ?? [];
  const constraints = `its constraints (${own.join('; ')})`;
  const lost = own.filter((text) => !written.constraints?.includes(text));
  const used = [
    saved?.model !== undefined && saved.model === written.model && `its model (${saved.model})`,
    isBall(saved?.region) && isBall(written.region) && 'its round region',
    own.length > 0 && lost.length === 0 && constraints,
  ].filter((part) => part !== false);
  return [
    used.length > 0 && `The file holds ${list(used)}, as saved with the design.`,
    lost.length > 0 && `Your choices replace ${constraints}. Repeat any that still holds.`,
  ].filter((sentence) => sentence !== false);
}
