import { existsSync, readFileSync } from 'node:fs';
import { RULES, type Rule } from '../core/sheets/columns/weigh.ts';
import { percent } from '../core/words.ts';
import { judgeOf, type Outcome } from './corpus/measure.ts';
import { seededTable, type Sample } from './corpus/tables.ts';
import { printTable } from './table.ts';

/** The weights were chosen on seeds below this one. */
const FIRST_SEED = 200_000;
const TABLES = 5100;
const SHARED = new URL('../../shared/user-files/', import.meta.url);

interface Listed {
  readonly file: string;
  readonly factorColumns?: string[];
  readonly alternativeFactorColumns?: string[];
  readonly request?: { readonly factors: { name: string; categories?: string[] }[] };
}

function publicFiles(): Sample[] {
  if (!existsSync(SHARED)) return [];
  return ['expected.json', 'experiments/experiments.json'].flatMap((index) => {
    const url = new URL(index, SHARED);
    return (JSON.parse(readFileSync(url, 'utf8')) as Listed[]).map((listed) => ({
      kind: 'public files',
      input: readFileSync(new URL(listed.file, url)),
      factors: [
        listed.factorColumns,
        listed.alternativeFactorColumns,
        listed.request?.factors.filter(({ categories }) => !categories).map(({ name }) => name),
      ].filter((names) => names !== undefined),
    }));
  });
}

export async function run(): Promise<void> {
  const samples = [
    ...publicFiles(),
    ...Array.from({ length: TABLES }, (_, i) => seededTable(FIRST_SEED + i)),
  ];
  const judges = await Promise.all(samples.map(judgeOf));
  // Leaving a rule out can change only the tables in which it held.
  const held = judges.map(() => new Set<Rule>());
  const outcomes = judges.map((judge, i) =>
    judge(
      RULES.map((rule) => ({
        ...rule,
        holds: (beside) => rule.holds(beside) && Boolean(held[i].add(rule)),
      })),
    ),
  );
  const rowOf = (tables: string, own: readonly Outcome[]): Record<string, string | number> => {
    const share = (outcome: Outcome): string =>
      percent((100 * own.filter((one) => one === outcome).length) / own.length);
    return {
      tables,
      count: own.length,
      right: share('right'),
      asked: share('asked'),
      'silently wrong': share('wrong'),
    };
  };
  const kinds = [...new Set(samples.map(({ kind }) => kind))];
  printTable('Which columns are the numeric factors', [
    ...kinds.map((kind) =>
      rowOf(
        kind,
        outcomes.filter((_, i) => samples[i].kind === kind),
      ),
    ),
    rowOf('all', outcomes),
  ]);
  printTable(
    'Tables that each rule decides',
    RULES.map((rule) => {
      const rest = RULES.filter((other) => other !== rule);
      const without = judges.map((judge, i) => (held[i].has(rule) ? judge(rest) : outcomes[i]));
      const count = (a: readonly Outcome[], b: readonly Outcome[]): number =>
        a.filter((outcome, i) => outcome === 'right' && b[i] !== 'right').length;
      return {
        rule: rule.name,
        weight: rule.weight,
        rightly: count(outcomes, without),
        wrongly: count(without, outcomes),
      };
    }),
  );
}
