import type { Point, Points } from '../../region/points.ts';
import { contains, type Region } from '../../region/region.ts';
import { settleInside } from '../../region/round-inside.ts';
import { toNatural, toSetting, type Factor } from '../../problem/factor.ts';
import { codeSetting, settableAround } from '../../problem/levels.ts';
import { parseProblem } from '../../problem/parse-problem.ts';
import type { SearchRequest } from './request.ts';

/** A design as it will be run. */
export interface SettableDesign {
  /** In natural units: the kept runs as they were given, the rest inside and on their levels. */
  readonly settings: Points;
  /** The same runs, coded. */
  readonly points: Points;
}

/** The search keeps six decimals in coded units. */
const RESOLUTION = 1e-6;

/** The way back from a search's points to the user's units. */
export function settingsOf(request: SearchRequest, points: Points): SettableDesign {
  const { factors, keep = [], start = [] } = request;
  const { region } = parseProblem(factors, request);
  const code = (run: Point): Point => factors.map((factor, i) => codeSetting(factor, run[i]));
  const given = start.map((run) => ({ run, coded: code(run) }));
  const settings = points.map((point, index) => {
    if (index < keep.length) return keep[index];
    // A run that the search left where it was comes back in the user's own figures.
    const own = given.find(({ coded }) =>
      coded.every((x, i) => Math.abs(x - point[i]) < RESOLUTION),
    );
    const run = factors.map((factor, i) =>
      nearestSettable(factor, own?.run[i] ?? toSetting(factor, point[i])),
    );
    return contains(region, code(run)) ? run : moveInside(factors, region, point);
  });
  return { settings, points: settings.map(code) };
}

function nearestSettable(factor: Factor, setting: number): number {
  return settableAround(factor, setting)?.[0] ?? setting;
}

function moveInside(factors: readonly Factor[], region: Region, point: Point): Point {
  const around = (x: number, i: number): number[] => {
    const factor = factors[i];
    const near = [Math.floor, Math.ceil].map((way) =>
      toSetting(factor, way(x / RESOLUTION) * RESOLUTION),
    );
    const settings = settableAround(factor, toNatural(factor, x)) ?? near;
    return settings.map((setting) => codeSetting(factor, setting));
  };
  const inside = settleInside(region, point, around) ?? point;
  return factors.map((factor, i) => nearestSettable(factor, toSetting(factor, inside[i])));
}
