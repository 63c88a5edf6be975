/** The coded settings that a factor can take, ascending, or null for any. */
type Levels = readonly number[] | null;

/**
 * A factor as the mathematics sees it. A numeric factor or a component is coded from -1 to 1 over
 * its own range, and a category as its index. A component's pseudo-component is
 * `span` (x + 1) / 2, and those of a blend sum to 1.
 */
export type Axis =
  | { readonly kind: 'numeric'; readonly levels: Levels }
  | { readonly kind: 'categorical'; readonly count: number }
  | { readonly kind: 'component'; readonly levels: Levels; readonly span: number };

export function numericAxes(factors: number): Axis[] {
  return Array.from({ length: factors }, () => ({ kind: 'numeric', levels: null }));
}

/** The indices of the axes of one kind. */
export function axesOfKind(axes: readonly Axis[], kind: Axis['kind']): number[] {
  return [...axes.keys()].filter((i) => axes[i].kind === kind);
}

/** A categorical factor's levels are its indices. */
export function levelsOf(axis: Axis): Levels {
  return axis.kind === 'categorical' ? [...Array(axis.count).keys()] : axis.levels;
}

/** 0 for a factor that is not a component. */
export function spanOf(axis: Axis): number {
  return axis.kind === 'component' ? axis.span : 0;
}

/** The component that makes up the total, or -1: the widest, whose bounds cut the least. */
export function balanceOf(axes: readonly Axis[]): number {
  const spans = axes.map(spanOf);
  const widest = Math.max(...spans);
  return widest > 0 ? spans.lastIndexOf(widest) : -1;
}

/** The axes that span the region: the numeric factors, and all components but the balance. */
export function freeAxes(axes: readonly Axis[]): number[] {
  const balance = balanceOf(axes);
  return [...axes.keys()].filter((i) => axes[i].kind !== 'categorical' && i !== balance);
}

/** The balance's coded setting is `constant` plus `slopes` times the settings of the free axes. */
export function balanceLine(axes: readonly Axis[]): { constant: number; slopes: number[] } {
  const own = spanOf(axes[balanceOf(axes)]);
  const spans = axes.reduce((sum, axis) => sum + spanOf(axis), 0);
  return {
    constant: (2 - spans) / own,
    slopes: freeAxes(axes).map((i) => -spanOf(axes[i]) / own + 0),
  };
}
