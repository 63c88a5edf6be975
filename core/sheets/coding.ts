import { checkFactors, toCoded, withoutNoise, type Factor } from '../problem/factor.ts';
import type { Points } from '../region/points.ts';
import { Refusal } from '../refusal.ts';
import type { Choices } from '../study/edits.ts';
import { remarks, type Notice } from '../study/notice.ts';
import type { Question } from '../study/question.ts';
import { figure, quote } from '../words.ts';
import { isCoded } from './columns/shape.ts';
import { explainComposite, findFactorialCube } from './composite.ts';
import type { Range } from './range.ts';
import { findRound, type RoundKind } from './round.ts';
import { distanceFrom, fitSphere, throughFarthest, type Sphere } from './sphere.ts';
import type { Column } from './table.ts';

/** A classical design for a round region. */
export interface Round {
  readonly kind: RoundKind;
  /** Of the numeric factors, in their own units. */
  readonly centre: readonly number[];
  /** The diameters of its ball. */
  readonly ranges: readonly Range[];
}

export interface Coding {
  readonly factors: readonly Factor[];
  readonly points: Points;
  /** The file's settings were within [-1, 1], on both sides of 0, in every numeric factor. */
  readonly alreadyCoded: boolean;
  /** Set for a composite design with axial runs beyond its factorial levels. */
  readonly composite: { readonly axialDistance: number; readonly explanation: string } | null;
  readonly round: Round | null;
  readonly notices: readonly Notice[];
  readonly questions: readonly Question[];
}

type Ends = Pick<Range, 'low' | 'high'>;

export function extremesOf(values: Iterable<number>): Ends {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) [low, high] = [Math.min(low, value), Math.max(high, value)];
  return { low, high };
}

const CODED: Ends = { low: -1, high: 1 };
/** An inscribed or a Doehlert design may stop short of ±1, but not by so much. */
const SHORT_OF_CODED = 0.7;

export function factorOf({ name, unit }: Column, inferred: Ends, given?: Range): Factor {
  if (!given && inferred.low === inferred.high) {
    throw new Refusal(
      `${quote(name)} is ${inferred.low} in every run. Give its range, or leave it out.`,
    );
  }
  return Object.assign({ name }, given ?? inferred, { name }, unit ? { unit } : {});
}

/** Finds each numeric factor's range, where it is not given, and maps it to [-1, 1]. */
export function code(
  columns: readonly Column[],
  settings: Points,
  given: ReadonlyMap<Column, Range>,
  { factorialAsCube = false, fitBall = false, asRun = false }: Choices,
): Coding {
  const extremes = columns.map((_, i) => extremesOf(settings.map((run) => run[i])));
  const alreadyCoded = columns.length > 0 && extremes.every(({ low, high }) => isCoded(low, high));
  const isGiven = columns.some((column) => given.has(column));
  const toBall = fitBall && !isGiven && columns.length > 0;
  const cube = findFactorialCube(settings);
  // On the ball both readings of a composite design are the same.
  if (factorialAsCube && !cube && !toBall) {
    throw new Refusal(
      'This is not a composite design with axial runs beyond its factorial levels. Give its ranges instead.',
    );
  }
  // Ranges such as ±0.5 are real, unless a name such as x1 says otherwise.
  const isShort = extremes.map(({ low, high }) => Math.max(-low, high) < SHORT_OF_CODED);
  const usual = extremes.map((own, i) =>
    alreadyCoded && !(isShort[i] && !isSymbol(columns[i])) ? CODED : own,
  );
  const doubtful = [...columns.keys()].filter(
    (i) =>
      alreadyCoded &&
      !given.has(columns[i]) &&
      !columns[i].saved &&
      mayBeNatural(columns[i], extremes[i]),
  );
  const questions = doubtful.map((i) => askOfCoding(columns[i], extremes[i], usual[i] === CODED));
  const inferred = factorialAsCube && cube && !toBall ? cube.ranges : usual;
  const onCube = columns.map((column, i) => factorOf(column, inferred[i], given.get(column)));
  checkFactors(onCube);

  const box = sphereIn(extremes);
  const varies = box.radii.every((radius) => radius > 0);
  const fitted = (): Sphere | undefined => fitSphere(settings, box);
  const found = varies ? findRound(settings, cube, box, fitted) : undefined;
  const round = found && {
    kind: found.kind,
    centre: found.sphere.centre.map((x, i) => withoutNoise(x, 100 * found.sphere.radii[i])),
    ranges: diametersOf(found.sphere).map((ends, i) => ({ name: columns[i].name, ...ends })),
  };
  const coded = (factors: readonly Factor[]): Omit<Coding, 'composite' | 'notices'> => ({
    factors,
    points: settings.map((run) => factors.map((factor, i) => toCoded(factor, run[i]))),
    alreadyCoded,
    questions,
    round: round ?? null,
  });

  if (toBall) {
    const plain = sphereIn(usual);
    const own = (asRun ? found?.sphere : undefined) ?? (alreadyCoded ? undefined : fitted());
    const ball = chooseBall(throughFarthest(plain, settings), own, settings);
    const diameters = diametersOf(ball);
    return {
      ...coded(onCube.map((factor, i) => ({ ...factor, ...diameters[i] }))),
      composite: null,
      notices: remarks([describeBall(ball === own ? undefined : ball.radii[0] / plain.radii[0])]),
    };
  }
  const composite = cube && {
    axialDistance: cube.axialDistance,
    explanation: explainComposite(cube, factorialAsCube),
  };
  const notices: Notice[] = [];
  if (composite && !isGiven) notices.unshift({ kind: 'composite', text: composite.explanation });
  return { ...coded(onCube), composite, notices };
}

/** A coded factor nearly always reaches an end of its range, or is named by a symbol. */
function mayBeNatural(column: Column, { low, high }: Ends): boolean {
  return Math.max(-low, high) < (isSymbol(column) ? SHORT_OF_CODED : 1);
}

function isSymbol({ heading }: Column): boolean {
  return /^(?:x\d+|[a-k])?$/i.test(heading);
}

function askOfCoding({ name }: Column, own: Ends, isTakenAsCoded: boolean): Question {
  const answers = [
    { label: 'In its own units', edits: { ranges: [{ name, ...own }] } },
    { label: 'Coded, from -1 to 1', edits: { ranges: [{ name, ...CODED }] } },
  ];
  return {
    column: name,
    text: `Is ${quote(name)} in its own units, or coded? It runs from ${figure(own.low)} to ${figure(own.high)}. It was taken to be ${isTakenAsCoded ? 'coded' : 'in its own units'}.`,
    answers: isTakenAsCoded ? answers.toReversed() : answers,
  };
}

function sphereIn(ranges: readonly Ends[]): Sphere {
  return {
    centre: ranges.map(({ low, high }) => (low + high) / 2),
    radii: ranges.map(({ low, high }) => (high - low) / 2),
  };
}

function diametersOf({ centre, radii }: Sphere): Ends[] {
  return centre.map((x, i) => {
    const scale = Math.abs(x) + radii[i];
    return { low: withoutNoise(x - radii[i], scale), high: withoutNoise(x + radii[i], scale) };
  });
}

/** The share of the radius within which two spheres differ only by the rounding of the settings. */
const SAME_SPHERE = 2e-3;

/** The ball about the middle of the ranges, unless the outer runs lie on another. */
function chooseBall(plain: Sphere, own: Sphere | undefined, settings: Points): Sphere {
  const differs = (sphere: Sphere): boolean =>
    settings.some(
      (run) => Math.abs(distanceFrom(sphere, run) - distanceFrom(plain, run)) > SAME_SPHERE,
    );
  return own && differs(own) ? own : plain;
}

/** `radius` is in coded units, for a ball about the middle of the ranges. */
function describeBall(radius?: number): string {
  const through =
    radius === undefined
      ? "the design's outer runs"
      : `the design's farthest run, ${figure(radius)} coded units from the centre`;
  return `The ball is the one through ${through}, and the ranges are its diameters. Give ranges to judge the design on another ball.`;
}
