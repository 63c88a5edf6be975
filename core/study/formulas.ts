// A saved model or constraint may call a factor by its place, as x2, and places change with the columns.
import { defined } from '../fields.ts';
import type { Description } from './schema.ts';

const WORD = /[\p{L}_][\p{L}\p{Nd}_]*/gu;
const PLACES = /^(x\d+)+$/i;

/** The study, with its factors called by their names if they are not in their places among these. */
export function withFormulasFor(
  study: Description,
  factors: readonly { name: string }[],
): Description {
  const names = study.factors.map(({ name }) => name.trim());
  if (names.every((name, i) => name === factors[i]?.name.trim())) return study;
  // A factor's own name comes before a place.
  const own = new Set(names.flatMap((name) => name.toLowerCase().match(WORD) ?? []));
  const nameAt = (place: string): string => {
    const name = own.has(place.toLowerCase())
      ? place
      : (names[Number(place.slice(1)) - 1] ?? place);
    return /^\p{L}/u.test(name) ? name : `\`${name}\``;
  };
  const byName = (formula: string): string =>
    formula.replace(WORD, (word) =>
      PLACES.test(word) && !own.has(word.toLowerCase())
        ? word.split(/(?=x)/i).map(nameAt).join('*')
        : word,
    );
  const { model, constraints } = study;
  return defined({
    ...study,
    model: model && byName(model),
    constraints: constraints?.map(byName),
  });
}
