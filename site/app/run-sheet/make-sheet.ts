// What the run sheet's form makes of a design. It is fetched when a sheet is first asked for.
import { paragraph, Refusal, refusalOf, type Points } from '../../../core/library/present/words.ts';
import { sheetOf, withDesign, type Sheet } from '../../../core/library/sheet.ts';
import { factorOfFields, readFields } from '../../../core/library/typed/amounts.ts';
import { readNumber } from '../../../core/library/typed/numbers.ts';
import type { Study } from '../../../core/study/schema.ts';
import type { Choices } from './choices.ts';
import { tidied } from './factor-fields.ts';

export { SheetCode, SheetTable } from './sheet-view.tsx';

function withChoices(study: Study, choices: Choices): Study {
  const factors = choices.rows.map((row, i) => {
    const given = study.factors.at(i);
    return given?.categories ? given : { ...given, ...factorOfFields(tidied(row, i), i) };
  });
  const shuffle = readNumber(choices.shuffle);
  if (!Number.isSafeInteger(shuffle))
    throw refusalOf('shuffle', 'The shuffle number must be a whole number.');
  const fullPrecision = choices.fullPrecision || undefined;
  return { ...study, factors, draft: { ...study.draft, shuffle, fullPrecision } };
}

/** What it says, or its refusal, tells how numbers that can be read in two ways were read. */
export function makeSheet(
  study: Study,
  choices: Choices,
  { points, origin }: { points?: Points; origin?: string },
): { sheet: Sheet; chosen: Study; said: string } {
  const notes = choices.rows.flatMap((row, i) => readFields(tidied(row, i)).notes);
  try {
    const chosen = withChoices(study, choices);
    const sheet = sheetOf(points ? withDesign(chosen, points) : chosen, { origin });
    return { sheet, chosen, said: paragraph([...notes, ...sheet.warnings, sheet.remark]) };
  } catch (error) {
    throw error instanceof Refusal
      ? refusalOf(error.field, paragraph([error.message, ...notes]))
      : error;
  }
}
