// What a form or a flag needs to know of the search, without loading it.
export * from '../study/limits.ts';
