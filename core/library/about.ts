// A workbook's second sheet: what the design is, where it came from, and how to bring results back.
import { SCALE_NOUNS } from '../study/scales.ts';
import { headingOf, type Factor } from '../problem/factor.ts';
import { GOALS } from '../report/goals.ts';
import { descriptionRow } from '../sheets/study-row.ts';
import { isBall } from '../study/edits.ts';
import { groupNoun } from '../study/problem.ts';
import type { Response, Study } from '../study/schema.ts';
import { descriptionOf } from '../study/study.ts';
import { countRuns } from '../study/table.ts';
import { count, paragraph, quoted } from '../words.ts';

type Row = [label: string, text: string | false | undefined];

function describeFactor(factor: Factor): string {
  const { low, high, step, levels, categories, component, hardToChange } = factor;
  return paragraph([
    categories
      ? `One of: ${categories.join(', ')}.`
      : `${component ? 'A component, from' : 'From'} ${low} to ${high}${step ? `, in steps of ${step}` : ''}.`,
    levels && `Only at ${levels.join(', ')}.`,
    hardToChange && 'Hard to change.',
  ]);
}

function describeResponse({ goal, weight, limits, scale }: Response): string {
  const aims = { maximise: 'As high as possible.', minimise: 'As low as possible.' };
  return paragraph([
    typeof goal === 'number' ? `As near as possible to ${goal}.` : goal && aims[goal],
    weight !== undefined && `Its weight is ${weight}.`,
    limits?.low !== undefined && `At least ${limits.low}.`,
    limits?.high !== undefined && `At most ${limits.high}.`,
    scale && `Its ${SCALE_NOUNS[scale]} is fitted.`,
  ]);
}

/** How to make the runs, of which the first `earlier` are from before. */
export function instructionsFor(study: Study, earlier: number): string {
  const { factors, groupColumn, repeatRows, nuisance = [], covariates = [] } = study;
  const nuisances = [...nuisance, ...covariates];
  const noun = groupNoun(factors);
  return paragraph([
    earlier > 0 && `The new runs come after the first ${earlier > 1 ? `${earlier} rows` : 'row'}.`,
    `Make ${earlier > 0 ? 'them' : 'the runs'} in the order of the rows.`,
    study.rounds.at(-1)?.purpose === 'steepest ascent' &&
      'You may stop once the results have clearly worsened.',
    groupColumn && `Finish each ${noun} before you begin the next.`,
    noun === 'whole plot' &&
      'Set what is hard to change afresh for each, even to the same setting.',
    Boolean(repeatRows) && 'Rows with the same number are repeated measurements of one run.',
    nuisances.length > 0 && `Fill in ${quoted(nuisances)} for each run.`,
    'If a setting differs from the plan, write down what it really was.',
  ]);
}

/** The sheet's rows. `origin` says where the design came from. */
export function aboutRows(study: Study, earlier: number, origin?: string): string[][] {
  const { factors, responses, criterion, model, region, constraints = [], total } = study;
  const rows: Row[] = [
    [
      'Design',
      `${count(countRuns(study), study.repeatRows ? 'row' : 'run')} of ${count(factors.length, 'factor')}.`,
    ],
    ['Source', paragraph([origin, 'Made with exact-designs.'])],
    ['Chosen to', criterion && `${GOALS[criterion].short} (${criterion})`],
    ...factors.map((factor): Row => [headingOf(factor), describeFactor(factor)]),
    ...responses.map((response): Row => [headingOf(response), describeResponse(response)]),
    ['Total', total !== undefined && `The components sum to ${total} in every run.`],
    ['Model', model],
    ['Region', isBall(region) && "The ball whose diameters are the factors' ranges."],
    ...constraints.map((text): Row => ['Constraint', text]),
    ['Making the runs', instructionsFor(study, earlier)],
    [
      'Bringing results back',
      'Write each result beside its run, with a column for each thing that you measure. Then drop this ' +
        'workbook on the results page, or give it to "exact-designs fit". Keep this sheet: its last row ' +
        'holds the ranges, model, constraints and goals.',
    ],
  ];
  const said = rows.flatMap(([label, text]) => (text ? [[label, text]] : []));
  return [...said, descriptionRow(descriptionOf(study))];
}
