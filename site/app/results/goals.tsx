import type { VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { capitalise, figure } from '../../../core/library/present/words.ts';
import { aimsOf, goalsIn, hasGoals } from '../../../core/study/edits.ts';
import { describeSpread } from '../../../core/study/repeats.ts';
import type { Response } from '../../../core/study/schema.ts';
import { USUAL_CHANCE } from '../../../core/study/specs.ts';
import { NumberInput } from '../source/number-input.tsx';
import { edit, source } from '../source/store.ts';
import { Select } from '../ui/fields.tsx';
import { Fold } from '../ui/parts.tsx';
import { useAhead } from '../use-answer.ts';
import type { Outcome } from './worker.ts';

const AIMS = [
  ['maximise', 'As high as possible'],
  ['minimise', 'As low as possible'],
  ['target', 'On a target'],
  ['none', 'No goal'],
] as const;
const CHANCES = [0.5, 0.8, 0.9, 0.95, 0.99, 0.999];

interface Row {
  readonly name: string;
  readonly aim: (typeof AIMS)[number][0];
  readonly target?: number;
  readonly weight?: number;
  readonly low?: number;
  readonly high?: number;
}

/** While the study is refused: what was said, over what was saved. */
function saidOf(name: string, { layout }: Outcome): Response {
  const { edits } = source.value;
  const saved = layout?.saved?.responses.find((own) => own.name === name);
  const { low, high } = edits.specs?.[name] ?? saved?.limits ?? {};
  return {
    name,
    goal: (hasGoals(edits) ? goalsIn(edits).find((own) => own.name === name) : saved)?.goal,
    weight: edits.weights?.[name] ?? saved?.weight,
    limits: { low: low ?? undefined, high: high ?? undefined },
  };
}

function rowsOf(outcome: Outcome): Row[] {
  const { layout, description, reading, answer } = outcome;
  const columns = layout?.columns.filter(({ role }) => role === 'response') ?? [];
  // The means and spreads of repeats have no column.
  const names = [...columns.map(({ name }) => name), ...(reading?.responses ?? [])];
  return [...new Set(names)].map((name) => {
    const { goal, weight, limits } =
      description?.responses.find((own) => own.name === name) ?? saidOf(name, outcome);
    // The fit's own goal may be a guess.
    const used = answer?.fit.goals.find(({ response }) => response === name);
    return typeof goal === 'number'
      ? { name, weight, ...limits, aim: 'target', target: goal }
      : { name, weight, ...limits, aim: used?.aim ?? goal ?? 'none' };
  });
}

function responseOf({ name, aim, target }: Row): Response {
  return { name, goal: aim === 'target' ? target : aim === 'none' ? undefined : aim };
}

function awaited(rows: readonly Row[]): number {
  return rows.findIndex(({ aim, target }) => aim === 'target' && target === undefined);
}

/** Gives all goals and weights at once, since any that is given replaces the saved ones. */
function editGoals(rows: readonly Row[], field: string): void {
  const { maximise, minimise, target } = aimsOf(rows.map(responseOf));
  const aimed = rows.filter(({ aim }) => aim !== 'none');
  const isWeighted = aimed.some(({ weight = 1 }) => weight !== 1);
  const weights = aimed.map(({ name, weight = 1 }): [string, number] => [name, weight]);
  edit(
    { maximise, minimise, target, weights: Object.fromEntries(isWeighted ? weights : []) },
    { field },
  );
}

interface LimitsProps {
  readonly rows: readonly Row[];
  readonly chance: number;
  readonly onLimit: (i: number, end: 'low' | 'high', value?: number) => void;
  readonly onWeight: (i: number, weight?: number) => void;
}

function Limits({ rows, chance, onLimit, onWeight }: LimitsProps): VNode {
  const hasLimits = rows.some(({ low, high }) => (low ?? high) !== undefined);
  const isTraded = rows.filter(({ aim }) => aim !== 'none').length > 1;
  const chances = [...new Set([...CHANCES, chance])].sort((a, b) => a - b);
  return (
    <Fold
      id="limits"
      title={isTraded ? 'Limits and weights' : 'Limits'}
      opens={hasLimits || rows.some(({ weight = 1 }) => weight !== 1)}
    >
      {rows.map((row, i) => (
        <div key={row.name} class="goal">
          <span class="name">{row.name}</span>
          {(['low', 'high'] as const).map((end) => (
            <NumberInput
              name={`${end} ${row.name}`}
              aria-label={`${capitalise(end)} limit of ${row.name}`}
              placeholder={end}
              value={row[end]}
              onValue={(value) => onLimit(i, end, value)}
            />
          ))}
          {isTraded && row.aim !== 'none' && (
            <label>
              weight
              <NumberInput
                name={`weight ${row.name}`}
                aria-label={`Weight of ${row.name}`}
                placeholder="1"
                value={row.weight}
                onValue={(weight) => onWeight(i, weight)}
              />
            </label>
          )}
        </div>
      ))}
      {hasLimits && (
        <div class="goal">
          <label>
            Chance that one run meets them
            <Select
              options={chances.map((own) => [own, `${figure(100 * own, 10)}%`])}
              value={chance}
              onValue={(own) => edit({ chance: own })}
            />
          </label>
        </div>
      )}
    </Fold>
  );
}

export function Goals({ outcome }: { outcome: Outcome }): VNode {
  const [rows, setRows] = useAhead(rowsOf(outcome), outcome);
  const { edits } = source.value;
  const offered = outcome.reading?.offered.filter((name) => rows.every((own) => own.name !== name));
  const open = awaited(rows);
  useLayoutEffect(() => document.getElementById(`target-${open}`)?.focus(), [open]);

  function choose(i: number, changes: Partial<Row>, kind = 'target'): void {
    const next = rows.toSpliced(i, 1, { ...rows[i], ...changes });
    setRows(next);
    if (awaited(next) < 0) editGoals(next, `${kind} ${next[i].name}`);
  }

  function limit(i: number, end: 'low' | 'high', value?: number): void {
    const row = { ...rows[i], [end]: value };
    const { name, low, high } = row;
    setRows(rows.with(i, row));
    edit(
      { specs: { ...source.value.edits.specs, [name]: { low, high } } },
      { field: `${end} ${name}` },
    );
  }

  return (
    <fieldset id="goals" hidden={rows.length === 0}>
      <legend>What do you want?</legend>
      {rows.map(({ name, aim, target }, i) => (
        <div key={name} class="goal">
          <label>
            <span class="name">{name}</span>
            <Select options={AIMS} value={aim} onValue={(aim) => choose(i, { aim })} />
          </label>
          {aim === 'target' && (
            <NumberInput
              id={`target-${i}`}
              name={`target ${name}`}
              aria-label={`Target of ${name}`}
              value={target}
              onValue={(target) => choose(i, { target })}
            />
          )}
        </div>
      ))}
      {offered && offered.length > 0 && (
        <div class="goal">
          <label>
            <span class="name">From the repeats</span>
            <Select
              options={[
                ['', 'Add a goal…', true],
                ...offered.map((name) => [name, describeSpread(name).label] as const),
              ]}
              value=""
              onValue={(name) => choose(rows.length, { name, aim: describeSpread(name).aim })}
            />
          </label>
        </div>
      )}
      <Limits
        rows={rows}
        chance={edits.chance ?? outcome.description?.chance ?? USUAL_CHANCE}
        onLimit={limit}
        onWeight={(i, weight) => choose(i, { weight }, 'weight')}
      />
    </fieldset>
  );
}
