// What `fit` tells people.
import {
  anovaTable,
  coefficientsTable,
  comparisonTable,
  describeActive,
  describeComparison,
  describeFit,
  foldChecks,
  describeSimpler,
  describeTradeOff,
  describeWindow,
  effectsTable,
  HOPEFUL,
  naturalTable,
  predictionsAtTable,
  predictionsTable,
  tradeOffTable,
  UNLIKE_RUNS,
  windowTable,
  type Check,
  type Fit,
  type ResponseFit,
  type TextTable,
} from '../core/library/present/fit.ts';
import { count, describeRead, paragraph } from '../core/library/present/words.ts';
import { prose, quoteForShell } from './output.ts';
import { describeQuestion } from './questions.ts';
import { formatTable } from './table.ts';

const MARKS: Record<Check['outcome'], string> = { passed: 'ok', failed: '!!', unknown: '??' };
const MOST_EFFECTS = 12;

function table({ headings, rows }: TextTable): string {
  return formatTable(headings, rows);
}

function heading(text: string): string {
  return prose(`== ${text} ==`);
}

function describeBest(fit: Fit): string[] {
  const { best, goalAssumed, summary } = fit;
  const assumed =
    goalAssumed &&
    best &&
    'No goal was given: for another, use --minimise NAME or --target NAME=VALUE.';
  const guess = prose(fit.guess?.text ?? '');
  if (!best) return [prose(summary), guess];
  return [
    prose(paragraph([summary, assumed || false])),
    ...best.cautions.map((caution) => prose(caution)),
    table(predictionsTable(fit, best.responses)),
    best.responses.some(({ interval }) => interval) ? prose(HOPEFUL) : '',
    ...best.notes.slice(best.cautions.length).map((note) => prose(note)),
    ...best.offeredScales.map(({ name, scale }) =>
      prose(`To keep ${name} within its bounds, add --${scale} ${quoteForShell(name)}.`),
    ),
    guess,
  ];
}

function describeChoices(fit: Fit): string[] {
  const [tradeOff, window] = [tradeOffTable(fit), windowTable(fit)];
  const { predictions } = fit;
  return [
    ...(tradeOff ? [prose(describeTradeOff(fit)), table(tradeOff)] : []),
    ...(window ? [heading('The window'), prose(describeWindow(fit)), table(window)] : []),
    ...(predictions.length > 0 ? [heading('Predictions'), table(predictionsAtTable(fit))] : []),
    predictions.some(({ outside }) => outside) ? prose(`* ${UNLIKE_RUNS}`) : '',
  ];
}

function describeTrust({ largerModel }: Fit, response: ResponseFit): string[] {
  const { name, simpler, logarithm } = response;
  const offers: Partial<Record<Check['subject'], string | false>> = {
    logarithm: !logarithm && `To fit it, add --log ${quoteForShell(name)}.`,
    'missing terms':
      largerModel !== null && `To fit it, add --model ${quoteForShell(largerModel)}.`,
  };
  const { shown, passed } = foldChecks(response);
  const lines = shown.map(({ subject, outcome, text }) => {
    return prose(paragraph([MARKS[outcome], text, offers[subject]]));
  });
  return [
    heading(`Can the fit of ${name} be trusted?`),
    [...lines, ...(passed ? [prose(`${MARKS.passed} ${passed}`)] : [])].join('\n'),
    prose(
      paragraph([
        describeSimpler(response),
        simpler?.used === false && 'To use it, add --simplify.',
      ]),
    ),
  ];
}

function describeEffects(response: ResponseFit, inFull: boolean): string[] {
  const { headings, rows } = effectsTable(response);
  const shown = inFull ? rows : rows.slice(0, MOST_EFFECTS);
  const rest = rows.length - shown.length;
  return [
    heading(`What matters for ${response.name}`),
    prose(describeActive(response)),
    table({ headings, rows: shown }),
    rest > 0 ? prose(`${count(rest, 'smaller effect')} not shown.`) : '',
    ...response.comparisons.flatMap((one) => [
      prose(describeComparison(one)),
      table(comparisonTable(one)),
    ]),
  ];
}

function describeDetails(response: ResponseFit): string[] {
  return [
    heading(`Details for ${response.name}`),
    prose(describeFit(response)),
    `In coded units:\n${table(coefficientsTable(response))}`,
    `In the factors' own units:\n${table(naturalTable(response))}`,
    `Analysis of variance:\n${table(anovaTable(response))}`,
  ];
}

export function describeResults(fit: Fit, inFull = false): string[] {
  const { responses, columns, runs, notes, advice } = fit;
  const names = columns.map(({ name }) => name);
  const aside = fit.setAside.map(({ name, reason }) => `${name} (${reason})`);
  return [
    ...fit.questions.map((question) => describeQuestion(question)),
    ...describeBest(fit),
    fit.ascent ? prose(fit.ascent.text) : '',
    ...describeChoices(fit),
    ...fit.sensitivities.map(({ text }) => prose(text)),
    ...responses.flatMap((response) => describeTrust(fit, response)),
    ...responses
      .filter(({ verdict, hints }) => inFull || verdict !== 'noise' || hints.length > 0)
      .flatMap((one) => describeEffects(one, inFull)),
    ...(inFull ? responses.flatMap(describeDetails) : []),
    heading('What was read'),
    prose(paragraph([describeRead(runs, names, aside), ...notes])),
    heading('What next'),
    prose(advice),
  ];
}
