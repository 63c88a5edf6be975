// What any front end needs to speak of factors, criteria and refusals. It is light to load.
export * from '../../criteria/criterion.ts';
export * from '../../refusal.ts';
export * from '../../report/goals.ts';
export * from '../../report/words.ts';
export * from '../../words.ts';
export { nearestName, withoutUnit } from '../../names.ts';
export { headingOf, labelOf, toSettings, type Factor } from '../../problem/factor.ts';
export { toCoded, toNatural, toSetting } from '../../problem/factor.ts';
export { categoricalFactor, checkFactors, codedFactors } from '../../problem/factor.ts';
export { countQuadraticTerms, defaultFactorNames } from '../../problem/terms.ts';
export { MAX_FACTORS, type Point, type Points } from '../../region/points.ts';
export { checkSize, MAX_BYTES } from '../../sheets/limits.ts';
export { guardText } from '../../sheets/text-guard.ts';
export { groupBy } from '../../lists.ts';
