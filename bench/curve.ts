import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import { writeFileSync } from 'node:fs';
import type { Cell } from '../core/catalog/cells.ts';
import { valueOf } from '../core/criteria/values.ts';
import type { Points } from '../core/region/points.ts';
import { METHODS, standardTask } from '../core/search/task.ts';
import { search } from '../core/search/search.ts';
import { stopwatch, TARGETS, warmUp, type Target } from './race.ts';
import { coordinateExchange } from './rivals/coordinate-exchange.ts';

const PICTURE = 'docs/images/value-against-time.svg';
const SECONDS = 10;
const SHOWN = TARGETS.filter(
  ({ factors, runs, criterion }) => factors === 4 && runs === 17 && 'IG'.includes(criterion),
);
const COLOURS = { hybrid: '#0072b2', 'coordinate exchange': '#009e73', paper: '#d55e00' };

interface Step {
  readonly cell: string;
  readonly method: string;
  readonly seconds: number;
  readonly percent: number;
}

function trace({ factors, runs, criterion, target }: Target): Step[] {
  const cell: Cell = { factors, runs, criterion };
  const steps: Step[] = [];
  const note = (method: string, seconds: number, value: number): void => {
    steps.push({
      cell: `${factors} factors, ${runs} runs, ${criterion}`,
      method,
      seconds,
      percent: (100 * value) / target,
    });
  };
  for (const method of METHODS) {
    const elapsed = stopwatch();
    const held = new Map<Points, number>();
    const { values } = search(
      standardTask(cell, { method, budget: { effort: method === 'paper' ? 1 : Infinity } }),
      {
        shouldStop: () => elapsed() > SECONDS,
        onProgress: ({ points }) => held.set(points, held.get(points) ?? elapsed()),
      },
    );
    const end = elapsed();
    for (const [points, seconds] of held) note(method, seconds, valueOf(points, criterion));
    note(method, end, values[criterion]);
  }
  const elapsed = stopwatch();
  const last = coordinateExchange(
    cell,
    () => elapsed() > SECONDS,
    (value) => note('coordinate exchange', elapsed(), value),
  );
  note('coordinate exchange', SECONDS, last);
  return steps;
}

export function run(): void {
  warmUp();
  const steps = SHOWN.flatMap(trace);
  const legend = Object.keys(COLOURS).map((method, i) => ({
    method,
    cell: steps[0].cell,
    percent: 84.5 - 1.4 * i,
  }));
  const plot = Plot.plot({
    document: parseHTML('<html></html>').document,
    width: 760,
    height: 330,
    marginTop: 40,
    marginBottom: 40,
    x: {
      type: 'log',
      domain: [1e-3, SECONDS * 1.2],
      label: 'CPU seconds',
      ticks: [0.001, 0.01, 0.1, 1, 10],
      tickFormat: String,
      insetRight: 12,
    },
    y: { domain: [80, 101], label: '% of the best value of an independent search', grid: true },
    fx: { label: null },
    color: { domain: Object.keys(COLOURS), range: Object.values(COLOURS) },
    marks: [
      Plot.line(steps, {
        fx: 'cell',
        x: 'seconds',
        y: 'percent',
        stroke: 'method',
        curve: 'step-after',
        clip: true,
      }),
      Plot.text(legend, {
        fx: 'cell',
        y: 'percent',
        text: 'method',
        fill: 'method',
        frameAnchor: 'left',
        dx: 8,
      }),
    ],
  });
  plot.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
  plot.setAttribute('style', 'background: white; color: #222; font-size: 12px');
  writeFileSync(PICTURE, plot.outerHTML);
  console.log(`\nWrote ${PICTURE}.`);
}
