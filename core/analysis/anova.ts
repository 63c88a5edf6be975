import type { Source } from './answer.ts';
import { testNuisances } from './nuisances.ts';
import type { Test } from './regression/regression.ts';
import type { PureError } from './regression/pure-error.ts';
import type { Residuals } from './regression/residuals.ts';
import { testWhole } from './signal.ts';
import type { ResponseSurface } from './surface.ts';

export interface Scatter {
  readonly residuals: Residuals;
  readonly pure: PureError;
  readonly lackOfFit: Test | null;
}

function line(name: string, df: number, sumOfSquares: number | null, test?: Test | null): Source {
  const { f = null, errorDf = null, p = null } = test ?? {};
  return { name, df, sumOfSquares, f, errorDf, p };
}

/** Each term is tested as if it were added last. */
export function anovaOf(
  surface: ResponseSurface,
  { residuals, pure, lackOfFit }: Scatter,
): Source[] {
  const { basis, regression, sample } = surface;
  const { fit, noise, isMixed, within } = regression;
  const runs = sample.values.length;
  const tested = (name: string, df: number, test: Test | null): Source =>
    line(name, df, test && noise && !isMixed ? test.f * df * noise.sigma ** 2 : null, test);
  const joint = (name: string, contrasts: readonly Float64Array[]): Source =>
    tested(name, contrasts.length, regression.test(contrasts));

  const whole = testWhole(surface);
  const nuisances = testNuisances(surface).map(({ name, df, test }) => tested(name, df, test));
  const adjusted = nuisances.reduce((sum, { df }) => sum + df, 0);
  const lines = [
    line('Blocks', runs - basis.p - adjusted - fit.df, residuals.blockSquares),
    tested('Model', basis.p - 1, whole?.df === basis.p - 1 ? whole : null),
    joint('Linear blending', surface.blendingContrasts()),
    ...basis.effects
      .filter((effect) => !surface.isLevel(effect))
      .map((effect) => joint(surface.nameOf(effect), surface.contrastsOf(effect))),
    ...nuisances,
    ...(isMixed ? [] : [line('Residual', fit.df, fit.squares)]),
    ...(lackOfFit
      ? [
          line('Lack of fit', lackOfFit.df, Math.max(0, within.squares - pure.squares), lackOfFit),
          line('Pure error', pure.df, pure.squares),
        ]
      : []),
    ...(isMixed ? [] : [line('Total', runs - 1, residuals.totalSquares)]),
  ];
  return lines.filter(({ df }) => df > 0);
}
