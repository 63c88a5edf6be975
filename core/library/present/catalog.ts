// What a champion is measured by.
export { standardBounds } from '../../criteria/standard-bounds.ts';
export { numericAxes } from '../../problem/axes.ts';
