import type { VNode } from 'preact';
import type { Fit, ResponseFit } from '../../../core/library/present/fit.ts';
import type { Edits } from '../../../core/study/edits.ts';
import { RESPONSE_SCALES, SCALE_NOUNS } from '../../../core/study/scales.ts';
import { Button } from '../ui/buttons.tsx';

export interface OfFit {
  readonly fit: Fit;
  /** Takes up an offer. Without it, none is made. */
  readonly edit?: (edits: Edits, how?: { reveals: boolean }) => void;
}

export interface OfResponse extends OfFit {
  readonly response: ResponseFit;
}

interface Props extends OfFit {
  readonly response: { readonly name: string };
  readonly scale: ResponseFit['scale'];
}

export function ScaleOffer({ fit, response: { name }, scale, edit }: Props): VNode | null {
  if (!edit) return null;
  const scales = RESPONSE_SCALES.map((own): [string, string[]] => [
    own,
    fit.responses
      .filter((one) => (one.name === name ? scale : one.scale) === own)
      .map((one) => one.name),
  ]);
  return (
    <Button class="link" onClick={() => edit(Object.fromEntries(scales))}>
      {scale === 'plain' ? `Fit ${name} itself` : `Fit the ${SCALE_NOUNS[scale]}`}
    </Button>
  );
}
