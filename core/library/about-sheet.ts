// A workbook's second sheet: what the design is, where it came from, and how to bring results back.
import type { Criterion } from '../criteria/criterion.ts';
import { headingOf, type Factor } from '../problem/factor.ts';
import type { ProblemText } from '../problem/parse-problem.ts';
import { GOALS } from '../report/goals.ts';
import { descriptionRow } from '../sheets/study-row.ts';
import { newStudy } from '../study/study.ts';
import type { RunSheet } from '../sheets/run-sheet.ts';
import { count, paragraph } from '../words.ts';
import { groupNoun, type GroupOptions } from './problem.ts';

export interface Background {
  readonly problem?: ProblemText & GroupOptions;
  /** What the design was chosen for. */
  readonly criterion?: Criterion;
  /** How many leading runs are made already. */
  readonly kept?: number;
  /** Sentences on where the design came from. */
  readonly origin?: string;
}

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

/** The sheet with the rows of its second sheet. */
export function describeSheet(sheet: RunSheet, background: Background): RunSheet {
  const { problem = {}, criterion, kept = 0, origin } = background;
  const { model = 'quadratic', region = 'cube', constraints = [], total, varianceRatio } = problem;
  const { factors, runs, headings } = sheet;
  const groupColumn = runs[0].before?.length === 2 ? headings[1] : undefined;
  const noun = groupNoun(factors);
  const rows: [string, string | false | undefined][] = [
    ['Design', `${count(runs.length, 'run')} of ${count(factors.length, 'factor')}.`],
    ['Source', paragraph([origin, 'Made with exact-designs.'])],
    ['Chosen to', criterion && `${GOALS[criterion].short} (${criterion})`],
    ...factors.map((factor): [string, string] => [headingOf(factor), describeFactor(factor)]),
    ['Total', total !== undefined && `The components sum to ${total} in every run.`],
    ['Model', model],
    ['Region', region === 'ball' && "The ball whose diameters are the factors' ranges."],
    ...constraints.map((text): [string, string] => ['Constraint', text]),
    [
      'Making the runs',
      paragraph([
        kept > 0 && `The first ${count(kept, 'row')} are made already.`,
        'Make the runs in the order of the rows.',
        groupColumn && `Finish each ${noun} before you begin the next.`,
        noun === 'whole plot' &&
          'Set what is hard to change afresh for each, even to the same setting.',
        'If a setting differs from the plan, write down what it really was.',
      ]),
    ],
    [
      'Bringing results back',
      'Write each result beside its run, with a column for each thing that you measure. Then drop this ' +
        'workbook on the results page, or give it to "exact-designs fit". Keep this sheet: its last row ' +
        'restores the ranges, model and constraints.',
    ],
  ];
  const description = descriptionRow(
    newStudy({
      factors,
      ...{ model, region, constraints, total, varianceRatio, criterion, groupColumn },
    }),
  );
  const said = rows.flatMap(([label, text]) => (text ? [[label, text]] : []));
  return { ...sheet, about: [...said, description] };
}
