// The studies that a judged design leads on to.
import type { Criterion } from '../criteria/criterion.ts';
import { defined } from '../fields.ts';
import type { Points } from '../region/points.ts';
import { problemOfRivals } from '../report/reference.ts';
import { MAX_SEARCH_RUNS } from '../study/limits.ts';
import type { Study } from '../study/schema.ts';
import { studyOf, type Opened } from './open.ts';
import { withDesign } from './sheet.ts';

/** With nothing left to infer, so that a search is for the very problem that was judged. */
function settled(opened: Opened): Study {
  const { experiment, written, criterion } = opened;
  const { model, region } = written;
  const known = { factors: experiment.factors, model, region, criterion };
  return defined({ ...studyOf(opened), ...known, rangesFromRuns: undefined });
}

/** Plans so many runs after the study's own. Null if that is more than a search takes. */
export function toExtend(opened: Opened, added: number): Study | null {
  const runs = opened.reading.settings.length + added;

  return runs > MAX_SEARCH_RUNS ? null : { ...settled(opened), draft: { runs } };
}

/** Plans a design to take the place of the study's runs. Null if they are more than a search takes. */
export function toImprove(opened: Opened): Study | null {
  const { settings: start, groups } = opened.reading;
  if (start.length > MAX_SEARCH_RUNS) return null;
  return defined({
    ...settled(opened),
    ...{ table: [], rounds: [], leftOut: undefined, questions: undefined, withheld: undefined },
    draft: defined({ runs: start.length, start, groups: groups?.of }),
  });
}

/** The same, with a design of the reference search, ready for a sheet. */
export function withRival(
  opened: Opened,
  rival: { points: Points; criterion: Criterion },
): Study | null {
  const study = toImprove(opened);
  const groups = problemOfRivals(opened.problem).groups?.of;
  return study && withDesign({ ...study, criterion: rival.criterion }, rival.points, groups);
}
