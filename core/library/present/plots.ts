// The mathematics that plots are drawn with.
export { endsOf } from '../../analysis/ends.ts';
export { VarianceSurface } from '../../criteria/variance.ts';
export { axesOfKind, freeAxes, spanOf } from '../../problem/axes.ts';
export type { Problem } from '../../problem/problem.ts';
export { centreOf, fromFree, isInside, toFree } from '../../problem/space.ts';
export { dot, walls } from '../../region/half-spaces.ts';
export type { Region } from '../../region/region.ts';
export type { Quantile } from '../../report/design-space.ts';
