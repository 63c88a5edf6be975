// Generates requests of every kind, in names and units such as people use.
import * as fc from 'fast-check';

const NAMES = [
  'Temp',
  'Time',
  'pH',
  'Feed rate',
  'Größe',
  'Salt',
  'Yield stress',
  'Speed',
  'B',
  '=Dose',
];
const RANGES = [
  [150, 200],
  [0.1, 0.5],
  [-20, 5],
  [1000, 2500],
  [0, 1],
  [1, 3],
  [2e-5, 8e-5],
  [139.645, 210.355],
];
const CATEGORIES = [
  ['A', 'B'],
  ['steel', 'oak, dried', 'Glas'],
  ['low', 'high'],
  ['None', 'Pd', 'Pt'],
  ['L-7', 'L-12', 'L-30'],
  ['yes', 'no'],
];
const BOUNDS = [
  [
    [0, 1],
    [0, 1],
    [0, 1],
  ],
  [
    [0.1, 0.6],
    [0.2, 0.7],
    [0, 0.4],
  ],
  [
    [0.7, 0.9],
    [0.02, 0.15],
    [0.01, 0.1],
    [0.005, 0.05],
  ],
];

const numeric = (least, most) =>
  fc
    .tuple(
      fc.shuffledSubarray(NAMES, { minLength: least, maxLength: most }),
      fc.array(
        fc.tuple(fc.constantFrom(...RANGES), fc.constantFrom('', '°C', 'g/L'), fc.boolean()),
        { minLength: most, maxLength: most },
      ),
    )
    .map(([names, details]) =>
      names.map((name, i) => {
        const [[low, high], unit, isStepped] = details[i];
        return {
          name,
          low,
          high,
          ...(unit && { unit }),
          ...(isStepped && low === 150 && { step: 5 }),
        };
      }),
    );
const categorical = (name) =>
  fc.constantFrom(...CATEGORIES).map((categories) => ({ name, categories }));
const mixture = fc
  .tuple(fc.constantFrom(...BOUNDS), fc.constantFrom(1, 100, 250))
  .map(([bounds, total]) => ({
    total,
    factors: bounds.map(([low, high], i) => ({
      name: ['Wax', 'Oil', 'Resin', 'Dye'][i],
      low: Number((low * total).toPrecision(9)),
      high: Number((high * total).toPrecision(9)),
      component: true,
    })),
  }));
const ratio = fc.constantFrom(undefined, 0.5, 2);
const hard = (factor) => ({ ...factor, hardToChange: true });
const at = ({ low, high }, share) => Number((low + share * (high - low)).toPrecision(4));

const PROBLEMS = {
  'numeric factors': numeric(1, 4).map((factors) => ({ factors })),
  categories: fc
    .tuple(numeric(0, 2), categorical('Catalyst'), categorical('Grade'))
    .map(([some, ...others]) => ({ factors: [others[0], ...some, others[1]] })),
  blocks: fc.record({
    factors: numeric(2, 3),
    blocks: fc.integer({ min: 2, max: 4 }),
    varianceRatio: ratio,
  }),
  'whole plots': fc
    .tuple(numeric(2, 2), categorical('Oven'), ratio, fc.boolean())
    .map(([[first, second], oven, varianceRatio, isOvenHard]) => ({
      factors: isOvenHard ? [first, second, hard(oven)] : [hard(first), second, oven],
      varianceRatio,
    })),
  'a mixture': mixture,
  'a mixture and a process': fc
    .tuple(mixture, numeric(1, 1), fc.boolean())
    .map(([{ total, factors }, [process], isHard]) => ({
      total,
      factors: [...factors, isHard ? hard(process) : process],
    })),
  'a ball': numeric(2, 4).map((factors) => ({ factors, region: 'ball' })),
  constraints: numeric(2, 3).map(([a, b, ...rest]) => ({
    factors: [{ ...a, name: 'Heat' }, { ...b, name: 'Flow' }, ...rest],
    constraints: [
      `Heat / ${a.high - a.low} + Flow / ${b.high - b.low} <= ${a.low / (a.high - a.low) + b.low / (b.high - b.low) + 1.4}`,
    ],
  })),
  'kept runs': numeric(2, 3).map((factors) => ({
    factors,
    keep: [0.5, 0.2, 1.2].map((share, run) =>
      factors.map((factor, i) => at(factor, i === run ? 0 : share)),
    ),
  })),
};

export const KINDS = Object.keys(PROBLEMS);

export function requestOf(kind) {
  return fc
    .tuple(
      PROBLEMS[kind],
      fc.record({
        runs: fc.integer({ min: 24, max: 30 }),
        criterion: fc.constantFrom('D', 'A', 'I'),
        model: fc.constantFrom('quadratic', 'interactions', 'linear'),
        seed: fc.nat(1000),
      }),
    )
    .map(([problem, rest]) => ({ ...problem, ...rest }));
}
