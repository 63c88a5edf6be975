import { expect, test } from 'vitest';
import { Random } from '../../../core/random.ts';
import { projector } from '../../../core/region/projector.ts';
import { quickProjector } from '../../../core/search/local/quick-projector.ts';

test('the quick projector finds the point that the general one does', () => {
  const constraints = [
    { coefficients: [0.6, 0, 0.8, 0, 0], limit: 0.5 },
    { coefficients: [0, 0, -0.6, 0.8, 0], limit: 0.2 },
  ];
  const region = { kind: 'cut', constraints };
  const [quick, general] = [quickProjector(region, 5), projector(region, 5)];
  const random = new Random(1);
  for (let trial = 0; trial < 200; trial++) {
    const x = Float64Array.from({ length: 7 }, () => 4 * random.uniform() - 2);
    const expected = x.slice();
    quick(x, 1);
    general(expected, 1);
    expect(Math.hypot(...x.map((setting, i) => setting - expected[i]))).toBeLessThan(1e-12);
  }
});
