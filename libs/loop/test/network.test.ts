import { rankingAreas, Study } from '#loop';
import { expect, test } from 'vitest';
import { EDGES, GENES, levelsUnder, likelyIn } from '../../../test/support/pathway.js';

const studyOf = (extra = {}) =>
  new Study({ name: 'pathway', kind: 'network', genes: GENES, ...extra });
const resultOf = (perturbation, convert = (level) => level) => ({
  perturbation,
  value: Object.fromEntries(
    Object.entries(levelsUnder(perturbation)).map(([gene, level]) => [gene, convert(level)]),
  ),
});

test('from no data, it asks for the unperturbed state, and then finds the direct edges with their signs', () => {
  const study = studyOf();
  const asked = [];
  for (let trials; (trials = study.suggest({ count: 2 }).trials).length > 0;) {
    asked.push(...trials.map(({ perturbation }) => perturbation));
    study.observe(
      trials.map(({ id, perturbation }) => ({ trial: id, value: levelsUnder(perturbation) })),
    );
  }
  expect(asked[0]).toBe('none');
  expect(asked).toHaveLength(7);
  const report = study.posterior();
  expect(likelyIn(report)).toEqual(EDGES);
  expect(report.edges.find(({ from, to }) => from + to === 'BC').effect).toBeCloseTo(-0.7, 1);
  const [{ responses }] = study.predict([{ perturbation: 'knockout A + knockout D' }]).predictions;
  expect(responses.C.mean).toBeCloseTo(1.46, 1);
  expect(responses.E.mean).toBeCloseTo(0.3, 1);
});

test.each([
  ['in other units', (level) => 1e6 * level],
  ['as differences from the unperturbed state', (level) => level - 1],
])('levels %s give the same edges', (_, convert) => {
  const study = studyOf();
  study.observe(
    ['none', ...GENES.flatMap((gene) => [`knockout ${gene}`, `knockdown ${gene}`])].map((each) =>
      resultOf(each, convert),
    ),
  );
  expect(likelyIn(study.posterior())).toEqual(EDGES);
});

test('what is already known teaches less, and a dear perturbation waits', () => {
  const study = studyOf({
    perturbations: [
      { knockout: ['B'], cost: 100 },
      { name: 'both', knockout: ['D', 'F'] },
    ],
  });
  study.observe(
    ['none', 'knockout A', 'knockout A', 'knockout C'].map((each, i) => ({
      perturbation: each,
      value: levelsUnder(each, i),
    })),
  );
  const [again, fresh] = study.score([
    { perturbation: 'knockout A' },
    { perturbation: 'knockout D' },
  ]).scores;
  expect(fresh.informationGain).toBeGreaterThan(2 * again.informationGain);
  expect(
    study.suggest({ count: 2 }).trials.map(({ perturbation, cost }) => [perturbation, cost]),
  ).toEqual([
    ['both', 1],
    ['knockout B', 100],
  ]);
});

test('unknown and missing genes are named, and nothing is stored', () => {
  expect(() => studyOf({ perturbations: [{ knockout: ['Z'] }] })).toThrow(/there is no gene "Z"/);
  const study = studyOf();
  const { F: _, ...partial } = levelsUnder('none');
  expect(() => study.observe([resultOf('none'), resultOf('knockout Z')])).toThrow(
    /there is no gene "Z"/,
  );
  expect(() => study.observe([{ perturbation: 'none', value: partial }])).toThrow(
    /value.F: is missing/,
  );
  expect(() =>
    study.observe([{ perturbation: 'none', value: { ...levelsUnder('none'), Z: 1 } }]),
  ).toThrow(/value.Z: is not a gene/);
  expect(study.history).toHaveLength(1);
});

test('the areas under the curves are those worked out by hand', () => {
  const [a, b, c, d] = GENES.slice(1).map((to) => ({ from: 'A', to }));
  expect(rankingAreas([a, b, c, d], { truth: [a, c] })).toEqual({
    precisionRecall: (1 + 2 / 3) / 2,
    iAUC: 0.75,
  });
  expect(rankingAreas([a, b, c, d], { truth: [a, c], ignored: [b] })).toEqual({
    precisionRecall: 1,
    iAUC: 1,
  });
});

test('a gene keeps its edges however weakly it is expressed', () => {
  const study = studyOf();
  const results = ['none', ...GENES.map((gene) => `knockout ${gene}`)].map((each) =>
    resultOf(each),
  );
  study.observe(
    results.map((result) => ({ ...result, value: { ...result.value, B: 0.01 * result.value.B } })),
  );
  expect(likelyIn(study.posterior())).toEqual(EDGES);
});

test('on a log scale, a knockout is predicted to go as far as the measured ones did', () => {
  const study = studyOf();
  study.observe(
    ['none', 'knockout A', 'knockout B', 'knockout C', 'knockout F'].map((each) =>
      resultOf(each, (level) => 7 + 3 * level),
    ),
  );
  const [known, fresh] = study.predict([
    { perturbation: 'knockout A' },
    { perturbation: 'knockout D' },
  ]).predictions;
  expect(known.responses.B.mean).toBeCloseTo(7.6, 0);
  expect(fresh.responses.D.mean).toBeCloseTo(7, 0);
});

test('the list of perturbations can be replaced', () => {
  const study = studyOf();
  study.observe([resultOf('knockout A')]);
  study.revise({ perturbations: [{ knockout: ['A', 'D'] }] });
  expect(study.suggest({ count: 1 }).trials[0].perturbation).toBe('knockout A + knockout D');
});
