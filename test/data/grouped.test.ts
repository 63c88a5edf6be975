import { expect, test } from 'vitest';
import { score } from '../../core/index.ts';
import designs from '../../data/grouped-designs.json' with { type: 'json' };
import problems from '../../data/grouped-targets.json' with { type: 'json' };

test.each(problems.filter(({ published }) => published))(
  'the design for $name has its value, and is level with the published one or ahead',
  ({ name, request, published, target }) => {
    const { factors, runs, criterion, model, blocks, wholePlots, varianceRatio } = request;
    const { value, settings, groups } = designs.find((design) => design.name === name);
    expect(settings).toHaveLength(runs);
    expect(groups).toEqual((blocks ?? wholePlots)?.flatMap((size, i) => Array(size).fill(i)));
    factors.forEach(({ categories, hardToChange }, i) => {
      const own = settings.map((run) => run[i]);
      if (!categories) expect(Math.max(...own.map(Math.abs))).toBeLessThanOrEqual(1);
      if (hardToChange) expect(own).toEqual(groups.map((group) => own[groups.indexOf(group)]));
    });
    const values = score(settings, { columns: factors, model, groups, varianceRatio });
    expect(values[criterion] / value).toBeCloseTo(1, 9);
    expect(value).toBeGreaterThan(Math.max(published.value, target) * (1 - 1e-6));
  },
);
