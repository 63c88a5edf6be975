import { CRITERIA } from '../../criteria/criterion.ts';
import { defined } from '../../fields.ts';
import { messageOf, Refusal } from '../../refusal.ts';
import { count } from '../../words.ts';
import { headingOf, type Factor } from '../../problem/factor.ts';
import type { Description, Study } from '../../study/schema.ts';
import { isRecord, parseDescription, parseStudy } from '../../study/stored.ts';
import { descriptionOf, isStudy, newStudy } from '../../study/study.ts';
import { MAX_CELLS, MAX_RUNS, tooManyRuns, tooWide } from '../limits.ts';
import { groupHeading } from '../../study/table.ts';
import type { WrittenTable } from '../table.ts';
import { guardText } from '../text-guard.ts';
import { tabulate, writtenInStudy } from './tabulate.ts';

type Lines = readonly (readonly unknown[])[];

const DAMAGED =
  'Its "columns" or "problem" is damaged, so the saved ranges and model were not used.';

/** The table in our own JSON, in a list of records, or in a record of columns. */
export function writtenInJson(value: unknown): WrittenTable {
  const saved = describedIn(value);
  const study = studyWithRuns(value);
  if (study) {
    const { table } = parseStudy(newStudy({ table: study.table }));
    return { ...writtenInStudy(table), saved, unsaved: DAMAGED };
  }
  const lines = linesOf(value, saved?.groupColumn);
  if (lines.length > MAX_RUNS + 1) throw tooManyRuns();
  // The header is row 0, so that a run's row is its number.
  const rows = lines.map((line, number) => ({ number, cells: line.map(toCell) }));
  const written = tabulate({ rows, separator: 'none' }, null);
  const isDescribed = isRecord(value) && isRecord(value.study ?? value.problem);
  if (!saved)
    return isDescribed ? { ...written, unsaved: DAMAGED } : { ...written, saved: goalOf(value) };
  const groupColumn = written.headings.at(saved.factors.length)?.heading;
  return { ...written, saved: defined({ ...saved, groupColumn }), unsaved: DAMAGED };
}

/** A catalog's design names no factors, but says what it was chosen for. It may be the only one in a list. */
function goalOf(value: unknown): Description | undefined {
  const listed: unknown = isRecord(value) ? (value.designs ?? value) : value;
  const design: unknown = [listed].flat().at(0);
  if (!isRecord(design) || !isLines(design.points)) return undefined;
  const criterion = CRITERIA.find((one) => one === design.criterion);
  return criterion && descriptionOf(newStudy({ criterion }));
}

export function describedIn(value: unknown): Description | undefined {
  return parseDescription(isRecord(value) && value.study ? value : withChampionAsSet(value));
}

/** The study whose table holds the runs, unless they are given in a form that is older. */
function studyWithRuns(value: unknown): Study | undefined {
  if (isStudy(value)) return value;
  if (!isRecord(value) || !isStudy(value.study)) return undefined;
  const hasRuns = [value.settings, value.points].some(isLines) || isRecord(value.asSet);
  return hasRuns ? undefined : value.study;
}

/** The catalog's answer holds the user's factors apart from the champion and its criterion. */
function withChampionAsSet(value: unknown): unknown {
  if (!isRecord(value) || !isRecord(value.asSet) || !Array.isArray(value.designs)) return value;
  return { ...(value.designs[0] as object), ...value.asSet };
}

/**
 * Undefined if the text is not JSON with names in it. A saved design may come with words around it,
 * as from a terminal or in Markdown's fences.
 */
export function parseJson(text: string): unknown {
  const isSaved = /"(?:points|settings)": ?\[\s*\[|"studyVersion":/.test(text);
  const candidates = [
    ...(/^\s*\[?\s*\{/.test(text) ? [text.trim()] : []),
    ...(isSaved ? [text.slice(text.indexOf('{'), text.lastIndexOf('}') + 1)] : []),
  ];
  for (const candidate of candidates) {
    try {
      return JSON.parse(candidate);
    } catch (error) {
      // Read as a mere list of numbers, it would lose its names, ranges and model.
      if (!isSaved || candidate !== candidates.at(-1)) continue;
      throw new Refusal(
        `The saved design is not valid JSON (${messageOf(error).replace(/\s+/g, ' ')}). Mend it, or save it again.`,
      );
    }
  }
  return undefined;
}

function isFactor(value: unknown): value is Factor {
  return (
    isRecord(value) && [value.name, value.unit ?? ''].every((text) => typeof text === 'string')
  );
}

function isLines(value: unknown): value is Lines {
  return Array.isArray(value) && value.length > 0 && value.every(Array.isArray);
}

function toCell(value: unknown): string {
  return typeof value === 'string' ? value.trim() : typeof value === 'number' ? `${value}` : '';
}

/** The header, then the runs. */
function linesOf(value: unknown, groupColumn?: string): Lines {
  if (Array.isArray(value) && value.every(isRecord)) {
    if (isLines(value.at(0)?.points)) return linesOf({ designs: value });
    const names = Object.keys(value.at(0) ?? {});
    if (value.length > MAX_RUNS) throw tooManyRuns();
    if (names.length * value.length > MAX_CELLS) throw tooWide();
    return [names, ...value.map((record) => names.map((name) => record[name]))];
  }
  const fields = isRecord(value) ? value : {};
  const { asSet, designs, columns, settings, points, groups } = fields;
  if (isRecord(asSet)) return linesOf({ columns, groups, ...asSet, asSet: null }, groupColumn);
  if (Array.isArray(designs) && designs.every(isRecord)) {
    if (designs.length === 1) return linesOf({ points: designs[0].points });
    throw new Refusal(`The JSON holds ${count(designs.length, 'design')}. Give one of them.`);
  }
  if (isLines(settings) && Array.isArray(columns) && columns.every(isFactor)) {
    return savedLines(columns, settings, groups, groupColumn);
  }
  const parts = Object.values(fields);
  const runs = isLines(points) ? points : parts.find(isLines);
  if (runs) {
    const isNamed = Array.isArray(columns) && columns.every((name) => typeof name === 'string');
    return [isNamed ? columns : runs[0].map((_, i) => `x${i + 1}`), ...runs];
  }
  // pandas keeps each column as a record by row.
  const lists: unknown = parts.map((part) => (isRecord(part) ? Object.values(part) : part));
  if (isLines(lists) && lists.every(({ length }) => length === lists[0].length)) {
    return [Object.keys(fields), ...lists[0].map((_, run) => lists.map((list) => list[run]))];
  }
  throw new Refusal('The JSON holds no table. Give a list of runs, or a list for each factor.');
}

/** A saved design as its run sheet would show it: with labels, and a column for any groups. */
function savedLines(
  columns: readonly Factor[],
  settings: Lines,
  groups: unknown,
  groupColumn = groupHeading(columns),
): Lines {
  const labelled = settings.map((run) =>
    run.map((setting, i) => {
      const label: unknown = columns.at(i)?.categories?.[Number(setting)];
      return typeof label === 'string' ? guardText(label) : setting;
    }),
  );
  const headings = columns.map((column) => guardText(headingOf(column)));
  if (!Array.isArray(groups) || groups.length !== settings.length) return [headings, ...labelled];
  const heading = guardText(groupColumn);
  return [
    [...headings, headings.includes(heading) ? `${heading} number` : heading],
    ...labelled.map((run, i) => [...run, Number(groups[i]) + 1]),
  ];
}
