import { plot, type PlotOptions, type ScaleOptions } from '@observablehq/plot';
import { figure } from '../../core/library/present/words.ts';

/** Near a phone's width, so that type stays legible there and at the width of a column. */
export const PLOT_WIDTH = 420;

export const VARIANCE_AXIS: ScaleOptions = {
  label: 'Scaled prediction variance',
  labelArrow: false,
  zero: true,
  nice: true,
  ticks: 5,
  tickSize: 0,
  tickFormat: (variance: number) => figure(variance),
  grid: true,
};

const GEOMETRY = ['d', 'transform', 'cx', 'cy', 'r', 'x', 'y', 'x1', 'x2', 'y1', 'y2'];

/** Observable Plot's SVG as one labelled picture, with no inline style and no idle decimals. */
export function drawPlot(options: PlotOptions, label: string, document: Document): SVGSVGElement {
  const x: ScaleOptions = { labelAnchor: 'center', labelArrow: false, ...options.x };
  const svg = plot({ width: PLOT_WIDTH, ...options, x, document, className: 'chart' });
  svg.querySelector('style')?.remove();
  for (const element of svg.querySelectorAll('*')) {
    for (const name of element.getAttributeNames()) {
      if (name.startsWith('aria-')) element.removeAttribute(name);
      if (!GEOMETRY.includes(name)) continue;
      const value = element.getAttribute(name) ?? '';
      if (!value.endsWith('em'))
        element.setAttribute(name, value.replace(/(\.\d)\d+(?![\de])/g, '$1'));
    }
  }
  svg.setAttribute('role', 'img');
  svg.setAttribute('aria-label', label);
  return svg as SVGSVGElement;
}

/** A picture with its key. */
export function plotBlock(document: Document, ...parts: Element[]): HTMLElement {
  const block = document.createElement('div');
  block.className = 'plot';
  block.append(...parts);
  return block;
}
