import { fit, Ledger, readDefinition, Study } from '#loop';
import { Random } from '#numerics';
import { expect, test } from 'vitest';
import { report } from '../src/report/index.js';

const results = (count, noise) => {
  const random = new Random(1);
  return Array.from({ length: count }, () => {
    const [a, b] = random.normals(2);
    // The third column repeats the first, and the fourth is never seen.
    return { row: [a, b, a, 0], value: 3 * a + noise * random.normal() };
  });
};
const definitionOf = (model = {}) => ({
  name: 'long',
  kind: 'linear' as const,
  dimension: 4,
  model,
});

test.each([
  [{}, 0.5],
  [{}, 1e-4],
  [{ prior: { type: 'gaussian' } }, 0.5],
  [{ engine: 'double-loop' }, 0.5],
])(
  'with the model %j and noise %d, a digest gives the posterior of all its rows',
  (model, noise) => {
    const study = new Study(definitionOf(model));
    study.observe(results(700, noise));
    const ledger = new Ledger(readDefinition(definitionOf(model)));
    ledger.apply(study.history[1]);
    const [digested, whole] = [study.posterior(), report(fit(ledger.snapshot()))];
    expect(digested.observationCount).toBe(700);
    expect(digested.noise / whole.noise).toBeCloseTo(1, 2);
    expect(digested.logEvidence).toBeCloseTo(whole.logEvidence, 1);
    digested.coefficients.forEach(({ mean, sd }, j) => {
      expect((mean - whole.coefficients[j].mean) / sd).toBeCloseTo(0, 1);
      expect(sd / whole.coefficients[j].sd).toBeCloseTo(1, 1);
    });
  },
);

test('a digest that is carried on, and corrected, gives the very answers of a fresh one', () => {
  const all = results(600, 0.5);
  const study = new Study({
    ...definitionOf(),
    candidates: all.slice(590).map(({ row }) => ({ row })),
  });
  for (const [from, to] of [
    [0, 520],
    [520, 521],
    [521, 598],
  ]) {
    study.observe(all.slice(from, to));
    expect(study.posterior()).toEqual(Study.replay(study.history).posterior());
  }
  study.correct(1, { value: 50 });
  study.retract(2);
  expect(study.posterior()).toEqual({
    ...Study.replay(study.history).posterior(),
    observationCount: 597,
  });
  expect(study.suggest({ count: 5, replicates: false }).trials).toHaveLength(2);
});
