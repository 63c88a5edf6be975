import { expect, test } from 'vitest';
import { labelMarkup, shorten } from '../../site/plots/label.ts';

test('a long label keeps both its ends, and no character is cut in half', () => {
  expect(['Supplier', 'Supplier North', 'Supplier South'].map((own) => shorten(own, 8))).toEqual([
    'Supplier',
    'Supp…rth',
    'Supp…uth',
  ]);
  expect(shorten('𝛼𝛽𝛾𝛿𝜀𝜁', 4)).toBe('𝛼𝛽…𝜁');
  expect([1, 2].map((most) => shorten('Steel', most))).toEqual(['S…', 'S…']);
});

test('a label in markup stays text', () => {
  expect(labelMarkup('<b>&', 20)).toBe('&#60;b&#62;&#38;');
});
