import type { ComponentChildren, VNode } from 'preact';
import {
  count,
  describeFactor,
  list,
  USUAL_FIRST,
  type Criterion,
} from '../../../core/library/present/words.ts';
import {
  AS_GOOD,
  columnsAsRead,
  describeScope,
  type Evaluation,
} from '../../../core/library/present/evaluation.ts';
import { formatPercent } from '../../lib/format.ts';
import { goalOf } from '../../lib/goal-words.ts';
import { fragmentOf } from '../../lib/links.ts';
import { designPath } from '../../lib/paths.ts';
import { Button } from '../ui/buttons.tsx';
import { Link, Paragraphs } from '../ui/parts.tsx';

interface Props {
  readonly evaluation: Evaluation;
  /** Replaces the first sentence. */
  readonly headline?: string;
  /** Stand under the first sentence. */
  readonly children?: ComponentChildren;
  /** Judges a round design on the cube instead. */
  readonly showCube?: () => void;
  /** Shows a design of the reference search, which has no page to link to. */
  readonly showReference?: (criterion: Criterion) => void;
}

/** The part that an experimenter reads first, in plain words: the chosen goal, then the others. */
export function Answer(props: Props): VNode {
  const { evaluation, headline, children, showCube } = props;
  const { summary, warnings, relative, efficiency, criterion, round, region } = evaluation;
  const shares = relative ?? efficiency;
  const goals = [criterion, ...USUAL_FIRST.filter((other) => other !== criterion)];
  const isOnBall = region === 'ball';
  return (
    <div class="answer">
      <p class="headline">{headline ?? summary.headline}</p>
      <Paragraphs class="note warning" of={[...summary.cautions, ...warnings]} />
      {children}
      {round && (
        <p class="small">
          {round.guide} The figures below are for {isOnBall ? 'the round region' : 'the cube'}.{' '}
          {isOnBall && showCube && (
            <Button class="link" onClick={showCube}>
              Show those for the cube
            </Button>
          )}
        </p>
      )}
      {shares && (
        <dl class="goals">
          {goals.map((goal) => (
            <Goal key={goal} {...props} goal={goal} share={shares[goal]} />
          ))}
        </dl>
      )}
      <Paragraphs class="small scale" of={[describeScale(evaluation)]} />
      <ul class="found" aria-label="What was found">
        {findingsOf(evaluation).map((sentence) => sentence && <li>{sentence}</li>)}
      </ul>
    </div>
  );
}

/** The catalog's pages give the share of the bound too, which is lower for the very same design. */
function describeScale({ summary, relative, efficiency, criterion }: Evaluation): string {
  const ofBound =
    relative &&
    efficiency &&
    efficiency[criterion] < AS_GOOD &&
    `Against the bound from theory, this design has ${formatPercent(efficiency[criterion])} for ${criterion}.`;
  return [summary.scales.relative, ofBound, summary.scales.efficiency].filter(Boolean).join(' ');
}

function findingsOf(evaluation: Evaluation): (string | null | undefined)[] {
  const { runs, name, found, grouping, aliasing } = evaluation;
  const size = `${count(runs, 'run')} of ${list(columnsAsRead(evaluation).map(describeFactor))}`;
  return [
    name && `It is ${name}.`,
    ...found,
    grouping?.cost,
    aliasing?.summary,
    `Its ${size} are judged for ${describeScope(evaluation)}.`,
  ];
}

function yardstick(goal: Criterion, { comparedWith, standings }: Evaluation): string {
  if (comparedWith === null) return 'the bound';
  if (standings[goal].proved) return 'the best possible';
  return comparedWith === 'search' ? 'the best found' : 'the best known';
}

function Goal({
  goal,
  share,
  evaluation,
  showReference,
}: Props & { goal: Criterion; share: number }): VNode {
  const { factors, runs, columns, standings, comparedWith, certified, summary } = evaluation;
  const { verdict, fewerRuns } = standings[goal];
  const label = (size: number): string => `Get the ${size}-run ${goal} design`;
  const pageOf = (size: number): string =>
    designPath({ factors, runs: size, criterion: goal }) + fragmentOf({ factors: columns });
  const trails = verdict === 'trails';
  return (
    <div data-criterion={goal}>
      <dt>{goalOf(goal)}</dt>
      <dd class="goal-share">
        <strong>{formatPercent(share)}</strong>
        <span class="goal-bar" aria-hidden="true">
          <span style={{ width: `${Math.min(100, share)}%` }} />
        </span>
        <span class="small">
          of {yardstick(goal, evaluation)}
          {goal === 'G' && !certified && ', estimated'}
        </span>
      </dd>
      <dd class="meaning">
        {summary.meanings[goal]}
        <div class="better no-print">
          {comparedWith === 'search'
            ? trails &&
              showReference && (
                <Button class="link" onClick={() => showReference(goal)}>
                  {label(runs)}
                </Button>
              )
            : [trails && runs, fewerRuns].map(
                (size) => size && <Link to={pageOf(size)}>{label(size)}</Link>,
              )}
        </div>
      </dd>
    </div>
  );
}
