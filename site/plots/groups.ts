import { gridY } from '@observablehq/plot';
import { headingOf, type Factor } from '../../core/library/present/words.ts';
import { drawPlot, plotBlock } from './draw.ts';
import { shorten } from './label.ts';
import { factorAxis } from './factor-axis.ts';
import { stackReplicates } from './replicates.ts';
import { runMarks } from './run-marks.ts';

export interface GroupedSettings {
  readonly factor: Factor;
  /** Each run's, coded. */
  readonly settings: readonly number[];
  readonly groups: {
    readonly of: readonly number[];
    readonly labels: readonly string[];
    readonly heading: string;
  };
}

/** In pixels. */
const WIDTH = 300;
const ROW = 23;

/** One factor's settings, with a row for each block or whole plot. */
export function groupsPlot(
  { factor, settings, groups }: GroupedSettings,
  document: Document,
): HTMLElement {
  const { categories } = factor;
  const rows = [...new Set(groups.of)].sort((a, b) => a - b);
  const reach = Math.max(1, ...settings.map(Math.abs));
  const scale = categories
    ? {
        domain: [0, categories.length - 1],
        ticks: [...categories.keys()],
        tickFormat: (i: number) => shorten(categories[i], Math.floor(30 / categories.length)),
      }
    : { domain: [-reach, reach], ticks: [-1, 0, 1] };
  const svg = drawPlot(
    {
      width: WIDTH,
      height: ROW * rows.length + 66,
      marginTop: 24,
      marginBottom: 42,
      marginLeft: 56,
      x: { ...factorAxis(factor), ...scale, inset: 16, label: headingOf(factor) },
      y: {
        type: 'point',
        domain: rows,
        tickFormat: (group: number) => shorten(groups.labels[group], 8),
        tickSize: 0,
        label: groups.heading,
        labelAnchor: 'top',
      },
      marks: [gridY(), runMarks(stackReplicates(settings.map((x, run) => [x, groups.of[run]])))],
    },
    `The settings of ${factor.name} in each ${groups.heading}.`,
    document,
  );
  return plotBlock(document, svg);
}
