// Written as SVG and not drawn with Observable Plot, since dozens must follow a dragged setting at once.
import type { VNode } from 'preact';
import type { Spec } from '../../../core/library/present/fit.ts';
import { figure, type Factor } from '../../../core/library/present/words.ts';
import { signed } from '../../lib/format.ts';
import { bandEdges } from '../../plots/bands.ts';
import { tickOf } from '../../plots/factor-axis.ts';
import { shorten } from '../../plots/label.ts';

type Range = readonly [number, number];

export interface Mark {
  readonly setting: number;
  readonly value: number;
  readonly interval: Range | null;
}

interface Props {
  readonly factor: Factor;
  /** Of the factor. */
  readonly ends: Range;
  readonly quantity: string;
  /** Shared by a response's profiles, so that their slopes compare. */
  readonly range: Range;
  readonly marks: readonly Mark[];
  readonly here: Mark;
  readonly limits?: Pick<Spec, 'low' | 'high'>;
  /** It is the lowest of its column, and names the factor. */
  readonly isLast: boolean;
}

/** In pixels. */
const [WIDTH, LEFT, RIGHT, TOP, BOTTOM, AXIS] = [210, 46, 194, 24, 104, 38];
const BANDS = 4;
/** Characters that fit along the axis. */
const ROOM_FOR_LABELS = 18;

function Axis({ factor, ends: [low, high], x }: Props & { x: (setting: number) => number }): VNode {
  const { categories, name, unit } = factor;
  const room = Math.floor(ROOM_FOR_LABELS / (categories?.length ?? 1));
  const ticks = categories ? [...categories.keys()] : [low, (low + high) / 2, high];
  return (
    <>
      {room >= 2 &&
        ticks.map((tick) => (
          <text x={x(tick)} y={BOTTOM + 16}>
            {categories ? shorten(categories[tick], Math.max(3, room)) : tickOf(factor, tick)}
          </text>
        ))}
      <text x={(LEFT + RIGHT) / 2} y={BOTTOM + 33}>
        {shorten(unit ? `${name} (${unit})` : name, 26)}
      </text>
    </>
  );
}

/** A quantity along one factor, with its interval and limits. */
export function Profile(props: Props): VNode {
  const { factor, ends, quantity, range, marks, here, limits, isLast } = props;
  const ticks = bandEdges(range, 1e-6, BANDS);
  const placer =
    ([low, high]: Range, from: number, to: number) =>
    (value: number): number =>
      Number(
        (from + (to - from) * Math.min(1, Math.max(0, (value - low) / (high - low)))).toFixed(1),
      );
  const x = placer(factor.categories ? [ends[0] - 0.5, ends[1] + 0.5] : ends, LEFT, RIGHT);
  const y = placer([ticks[0], ticks[ticks.length - 1]], BOTTOM, TOP);
  const isShown = ({ setting }: Mark): boolean => setting >= ends[0] && setting <= ends[1];
  const through = (some: readonly Mark[], end?: 0 | 1): string =>
    some
      .map(({ setting, value, interval }) =>
        String([x(setting), y(end === undefined || !interval ? value : interval[end])]),
      )
      .join(' ');
  const level = (value: number): string => `M${LEFT},${y(value)}H${RIGHT}`;
  return (
    <svg
      class="chart"
      viewBox={`0 0 ${WIDTH} ${BOTTOM + (isLast ? AXIS : 6)}`}
      fill="currentColor"
      text-anchor="middle"
      role="img"
      aria-label={`${quantity} along ${factor.name}.`}
    >
      <text x={LEFT} y={TOP - 9} text-anchor="start" font-weight="600">
        {shorten(quantity, 22)}
      </text>
      <path d={ticks.map(level).join('')} stroke="var(--rule)" />
      {ticks.map((tick) => (
        <text x={LEFT - 5} y={y(tick) + 4} text-anchor="end">
          {signed(figure(tick, 8))}
        </text>
      ))}
      {isLast && <Axis {...props} x={x} />}
      <path
        d={[limits?.low, limits?.high]
          .map((end) => (typeof end === 'number' ? level(end) : ''))
          .join('')}
        stroke="var(--ink)"
        stroke-dasharray="5 3"
      />
      <g fill="var(--series-1)" stroke="var(--series-1)">
        {factor.categories ? (
          marks.map((mark) => (
            <>
              <polyline points={`${through([mark], 0)} ${through([mark], 1)}`} />
              <circle cx={x(mark.setting)} cy={y(mark.value)} r="3" />
            </>
          ))
        ) : (
          <>
            <polygon
              points={`${through(marks, 0)} ${through(marks.toReversed(), 1)}`}
              fill-opacity="0.15"
              stroke="none"
            />
            <polyline points={through(marks)} fill="none" stroke-width="2" />
          </>
        )}
      </g>
      {isShown(here) && (
        <circle
          cx={x(here.setting)}
          cy={y(here.value)}
          r="4.5"
          fill="var(--series-2)"
          stroke="var(--paper)"
        />
      )}
    </svg>
  );
}
