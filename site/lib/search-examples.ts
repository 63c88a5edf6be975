import { categoricalFactor, type Factor } from '../../core/library/present/words.ts';
import type { Study } from '../../core/study/schema.ts';
import { fragmentOf } from './links.ts';

function factor(name: string, unit: string, low: number, high: number, step?: number): Factor {
  return { name, unit, low, high, step };
}

const TEMPERATURE = factor('Temperature', '°C', 60, 100);
const TIME = factor('Time', 'min', 30, 90);

const EXAMPLES: Readonly<Record<string, Partial<Study>>> = {
  'Three catalysts over three days (blocks)': {
    factors: [TEMPERATURE, TIME, categoricalFactor('Catalyst', ['Pd', 'Pt', 'Ni'])],
    criterion: 'I',
    draft: { blocks: 3 },
  },
  'An oven that is slow to reset (split plot)': {
    factors: [
      { ...factor('Oven', '°C', 150, 200, 5), hardToChange: true },
      factor('Hardener', '%', 2, 6),
      factor('Thickness', 'µm', 40, 120),
    ],
    criterion: 'I',
  },
  'A balm of three ingredients (mixture)': {
    factors: [
      factor('Wax', '%', 10, 40),
      factor('Oil', '%', 30, 70),
      factor('Butter', '%', 10, 50),
    ].map((own) => ({ ...own, component: true })),
    total: 100,
    criterion: 'I',
  },
  'Which of seven factors matter (screening)': {
    factors: [
      TEMPERATURE,
      TIME,
      factor('pH', '', 5, 8),
      factor('Stirring', 'rpm', 200, 600),
      factor('Catalyst', 'mol%', 1, 5),
      factor('Water', '%', 0, 10),
      categoricalFactor('Solvent', ['Ethanol', 'Toluene']),
    ],
    model: 'linear',
    criterion: 'D',
  },
};

/** Links that fill in the form of the search page. */
export function exampleLinks(): { label: string; href: string }[] {
  return Object.entries(EXAMPLES).map(([label, own]) => ({ label, href: fragmentOf(own) }));
}
