// What the command and the page say of a response's checks, screening and categories.
import { list, paragraph } from '../words.ts';
import type { Check, Comparison, ResponseFit } from './answer.ts';
import { ALPHA } from './regression/regression.ts';
import type { TextTable } from './tables.ts';
import { formatP, withInterval } from './words.ts';

const PASSED: Partial<Record<Check['subject'], string>> = {
  signal: 'the effects are more than noise',
  'lack of fit': 'there is no lack of fit',
  prediction: 'it predicts well',
  outliers: 'no run stands out',
  drift: 'no drift shows',
  groups: 'the groups differ no more than runs do',
};

/** The checks to show one by one, and a line for the routine ones that passed, which may be empty. */
export function foldChecks({ checks }: ResponseFit): { shown: Check[]; passed: string } {
  const briefOf = ({ subject, outcome }: Check): string | undefined =>
    outcome === 'passed' ? PASSED[subject] : undefined;
  const passed = list(checks.flatMap((check) => briefOf(check) ?? []));
  return {
    shown: checks.filter((check) => !briefOf(check)),
    passed: passed && `Passed: ${passed}.`,
  };
}

/** Empty if no factor is active. */
export function describeActive({ name, activeFactors, screening }: ResponseFit): string {
  return paragraph([
    activeFactors.length > 0 &&
      `${list(activeFactors)} clearly ${activeFactors.length > 1 ? 'act' : 'acts'} on ${name}.`,
    screening?.used &&
      `The runs cannot fit every product and square at once, so the likeliest few were searched for: the model has ${list(screening.terms)}. The same runs chose them, so their p-values are on the hopeful side.`,
  ]);
}

export function comparisonTable({ factor, means }: Comparison): TextTable {
  return {
    headings: [factor, 'Adjusted mean', '95% interval', 'p against the first'],
    rows: means.map(({ category, mean, interval, p }) => {
      const shown = withInterval(mean, interval);
      return [category, shown.value, shown.interval, formatP(p)];
    }),
  };
}

const BEST = { maximise: 'the highest', minimise: 'the lowest', target: 'closest to the target' };

export function describeComparison({ factor, aim, means, dependsOn }: Comparison): string {
  const [best, ...others] = means;
  const alike = others.filter(({ p }) => (p ?? 1) >= ALPHA).map(({ category }) => category);
  const allowing = others.length > 1 ? ', allowing for the number of comparisons' : '';
  return paragraph([
    `On average, ${factor} = ${best.category} is ${BEST[aim]}.`,
    alike.length > 0
      ? `${alike.length === others.length && alike.length > 1 ? 'The others' : list(alike)} cannot be told from it${allowing}.`
      : `The difference from ${others.length > 1 ? 'each of the others' : others[0].category} is clear${allowing}.`,
    dependsOn.length > 0 &&
      `The differences change with ${list(dependsOn)}, so another may be better at some settings.`,
  ]);
}
