import { audited, runCampaign, Study } from '#loop';
import { dot, mean, Random, rootMeanSquare, upTo } from '#numerics';
import { describe, expect, test } from 'vitest';
import { engines, fit, predict, recover } from '../src/library.js';

const linear = (more = {}) => new Study({ name: 'rows', kind: 'linear', dimension: 40, ...more });
const spikes = (random, places) =>
  new Float64Array(40).map((_, j) =>
    places.includes(j) ? (random.index(2) - 0.5) * (2 + random.uniform()) : 0,
  );
const measured = (random, signal, count, task) =>
  upTo(count)
    .map(() => random.normals(signal.length))
    .map((row) => ({ row: [...row], task, value: dot(row, signal) + 0.02 * random.normal() }));
const errorOf = ({ coefficients }, signal) =>
  rootMeanSquare(coefficients.map((each, j) => each.mean - signal[j]));
const PLACES = [3, 9, 17, 22, 30, 38];

describe('a linear study', () => {
  const random = new Random('linear tasks');
  const signals = upTo(4).map(() => spikes(random, PLACES));
  const observations = signals.flatMap((signal, t) =>
    measured(random, signal, t < 3 ? 20 : 9, `t${t}`),
  );

  test('recovers a task from too few rows of its own, and says which effects are real', () => {
    const [together, apart] = [{}, { engine: 'ep' }].map((model) => {
      const study = linear({ model });
      study.observe(observations);
      return study.posterior();
    });
    expect(together.engine).toBe('spike-slab');
    expect(errorOf(together.tasks[3], signals[3])).toBeLessThan(0.02);
    expect(errorOf(apart.tasks[3], signals[3])).toBeGreaterThan(0.2);
    expect(upTo(40).filter((j) => together.tasks[3].coefficients[j].inclusion > 0.5)).toEqual(
      PLACES,
    );
    expect(together.coefficients[3].mean).toBeCloseTo(mean(signals.map((signal) => signal[3])), 1);
  });

  test('is not misled by unrelated tasks', () => {
    const others = upTo(3).map((t) =>
      spikes(
        random,
        PLACES.map((j) => (j + t + 1) % 40),
      ),
    );
    const study = linear();
    study.observe([
      ...others.flatMap((signal, t) => measured(random, signal, 25, `u${t}`)),
      ...measured(random, signals[0], 25, 'odd'),
    ]);
    expect(errorOf(study.posterior().tasks[0], signals[0])).toBeLessThan(0.02);
  });

  test('predicts a new task from others that have nearly the same values', () => {
    const study = linear();
    study.observe(
      upTo(4).flatMap((t) =>
        measured(
          random,
          signals[0].map((entry) => entry * (1 + 0.03 * random.normal())),
          20,
          `t${t}`,
        ),
      ),
    );
    const [{ row, value }] = measured(random, signals[0], 1);
    const [{ mean: expected, sd }] = study.predict([{ row, task: 'new' }]).predictions;
    expect(sd).toBeLessThan(1);
    expect(Math.abs(expected - value)).toBeLessThan(2 * sd);
  });

  test.each([undefined, upTo(30).map(() => ({ row: [...random.normals(40)] }))])(
    'suggests the task that is least known, unless the request fixes one',
    (candidates) => {
      const study = linear({ tasks: ['t0', 'empty'], candidates });
      study.observe(observations);
      expect(study.suggest({ count: 3 }).trials.map(({ task }) => task)).toEqual([
        'empty',
        'empty',
        'empty',
      ]);
      const { trials } = study.suggest({ count: 2, task: 'other' });
      expect(trials.map(({ task }) => task)).toEqual(['other', 'other']);
      expect(study.observe([{ trial: trials[0].id, value: 1 }]).observations[0].task).toBe('other');
      expect(Study.replay(audited(study.history).entries).suggest({ count: 2 })).toEqual(
        study.suggest({ count: 2 }),
      );
    },
  );

  test('offers a listed row only in its own task, and the same row in each task if it names none', () => {
    const study = new Study({
      name: 'listed',
      kind: 'linear',
      dimension: 2,
      candidates: [{ row: [1, 0], task: 'a' }, { row: [0, 1], task: 'b' }, { row: [1, 1] }],
    });
    const { trials } = study.suggest({ count: 9 });
    expect(trials.map(({ task, row }) => `${task} ${row.join()}`).toSorted()).toEqual([
      'a 1,0',
      'a 1,1',
      'b 0,1',
      'b 1,1',
    ]);
  });

  test('sees a change against a background, since X·v − X·b = X·(v − b)', () => {
    const background = random.normals(40);
    const frames = signals.flatMap((change, t) =>
      measured(
        random,
        change.map((entry, j) => entry + background[j]),
        14,
        `t${t}`,
      ),
    );
    const study = linear({ model: { engine: 'multitask' } });
    study.observe(
      frames.map(({ row, task, value }) => ({
        row,
        task,
        value: value - dot(Float64Array.from(row), background),
      })),
    );
    expect(
      Math.max(...study.posterior().tasks.map((task, t) => errorOf(task, signals[t]))),
    ).toBeLessThan(0.02);
  });

  test('keeps its tasks apart however many results it has', () => {
    const study = new Study({ name: 'long', kind: 'linear', dimension: 2 });
    study.observe(
      [1, -1].flatMap((sign) => measured(random, Float64Array.of(sign, 2), 400, String(sign))),
    );
    expect(
      study
        .posterior()
        .tasks.map(({ name, coefficients }) => [name, Math.round(coefficients[0].mean)]),
    ).toEqual([
      ['-1', -1],
      ['1', 1],
    ]);
  });

  test('never gives a negative interval under rectified, and names its coefficients', () => {
    const study = new Study({
      name: 'mix',
      kind: 'linear',
      dimension: 3,
      coefficients: ['red', 'green', 'blue'],
      model: { engine: 'rectified' },
    });
    study.observe(measured(random, Float64Array.of(2, 0, 1), 6));
    expect(study.posterior().coefficients[1]).toMatchObject({
      name: 'green',
      mean: expect.closeTo(0, 1),
      interval: [0, expect.any(Number)],
    });
  });

  test("a pursuit's trial has the gain that its row scores, which is less than a Gaussian's", () => {
    const study = new Study({
      name: 'twins',
      kind: 'linear',
      dimension: 2,
      model: { engine: 'pursuit', noise: 0.01, options: { share: 0.01, slab: 1 } },
    });
    study.observe([{ row: [1, 1], value: 1 }]);
    expect(
      study
        .posterior()
        .rivals.slice(0, 2)
        .map(({ effects }) => effects.join())
        .toSorted(),
    ).toEqual(['x1', 'x2']);
    const [{ row, informationGain }] = study.suggest().trials;
    expect(study.score([{ row }]).scores[0].informationGain).toBeCloseTo(informationGain, 6);
    expect(Math.abs(informationGain - Math.LN2)).toBeLessThan(0.3);
  });
});

const LIGANDS = upTo(8).map((i) => `L${i}`);
const lab = (name, more = {}) =>
  new Study({
    name,
    kind: 'factors',
    goal: 'optimize',
    factors: [
      { name: 'ligand', levels: LIGANDS },
      { name: 'heat', levels: [1, 2, 3, 4, 5] },
    ],
    responses: [{ name: 'yield' }],
    ...more,
  });
const SPACE = LIGANDS.flatMap((ligand) => [1, 2, 3, 4, 5].map((heat) => ({ ligand, heat })));
const yieldAt = ({ ligand, heat }) =>
  20 * Math.sin(2.2 * LIGANDS.indexOf(ligand)) - 2 * (heat - 4) ** 2;

function finished(name, level, more = {}) {
  const [study, random] = [lab(name, more), new Random(name)];
  study.observe(
    SPACE.map((settings) => ({ settings, value: level + yieldAt(settings) + random.normal() })),
  );
  return study;
}

describe('a factor study', () => {
  const lenders = [finished('first', 50), finished('second', 30), finished('third', 60)];

  test.each([0, 1, 3, 8, 12])(
    'with one lender and %i results of its own expects much of the same effects',
    (count) => {
      const study = lab('new');
      study.borrow(lenders[0]);
      for (const settings of SPACE.slice(0, count))
        study.observe([{ settings, value: yieldAt(settings) }]);
      const ranked = SPACE.toSorted((a, b) => yieldAt(b) - yieldAt(a));
      const ends = [ranked[0], ranked.at(-1)];
      const [best, worst] = study.predict(ends.map((settings) => ({ settings }))).predictions;
      expect((best.mean - worst.mean) / (yieldAt(ends[0]) - yieldAt(ends[1]))).toBeGreaterThan(
        0.35,
      );
    },
  );

  test('that borrows goes straight to the best, and reports only its own', () => {
    const study = lab('new');
    expect(study.borrow(...lenders)).toMatchObject({
      added: 120,
      tasks: ['first', 'second', 'third'],
    });
    expect(study.borrow(lenders[0]).added).toBe(0);
    const [trial] = study.suggest().trials;
    expect(trial.task).toBeUndefined();
    expect(yieldAt(trial.settings)).toBe(Math.max(...SPACE.map(yieldAt)));
    study.observe([{ trial: trial.id, value: yieldAt(trial.settings) }]);
    const report = study.posterior();
    expect(report.best.observed.id).toBe(121);
    expect(report.tasks.map(({ name, isOpen }) => [name, isOpen])).toEqual([
      [undefined, true],
      ['first', false],
      ['second', false],
      ['third', false],
    ]);
    expect(study.progress().observationCount).toBe(1);
    // One result has set its level.
    const { predictions } = study.predict(SPACE.map((settings) => ({ settings })));
    expect(
      rootMeanSquare(predictions.map((each, i) => each.mean - yieldAt(SPACE[i]))),
    ).toBeLessThan(8);
    expect(Study.replay(audited(study.history).entries).posterior()).toEqual(report);
  });

  test.each([undefined, 'spike-slab', 'multitask', 'mixed', 'pursuit'])(
    "under %s, a task's effects are those of its predictions",
    (engine) => {
      const study = lab('all', { model: { engine } });
      const random = new Random('effects');
      study.observe(
        ['a', 'b'].flatMap((task, t) =>
          random
            .shuffled(SPACE)
            .slice(0, 14)
            .map((settings) => ({
              settings,
              task,
              value: (1 + t) * yieldAt(settings) + random.normal(),
            })),
        ),
      );
      const report = study.posterior();
      const effectIn = ({ coefficients }) =>
        coefficients.find(({ name }) => name === 'ligand=L2').mean;
      const exact = ['a', 'b'].map((task) => {
        const means = study
          .predict(SPACE.map((settings) => ({ settings, task })))
          .predictions.map((each) => each.mean);
        return mean(means.filter((_, i) => SPACE[i].ligand === 'L2')) - mean(means);
      });
      expect([...report.tasks, report].map(effectIn)).toEqual(
        [...exact, mean(exact)].map((each) => expect.closeTo(each, 5)),
      );
      expect(
        study
          .suggest({ count: 4 })
          .trials.every(({ task, teaches }) => 'ab'.includes(task) && teaches.length > 0),
      ).toBe(true);
    },
  );

  test('improves each task on its own best, and may repeat a setting in another task', () => {
    const study = lab('two');
    study.observe([
      ...SPACE.slice(1).map((settings) => ({
        settings,
        task: 'high',
        value: 100 + yieldAt(settings),
      })),
      ...SPACE.slice(0, 3).map((settings) => ({ settings, task: 'low', value: yieldAt(settings) })),
    ]);
    expect(study.suggest({ count: 2 }).trials.map(({ task }) => task)).toEqual(['low', 'low']);
  });

  test('starts from nothing with tasks, blocks, a range and a yes or no', () => {
    const study = new Study({
      name: 'all',
      kind: 'factors',
      tasks: ['a', 'b'],
      blocks: ['day'],
      factors: upTo(4).map((i) => ({ name: `x${i}`, range: [0, 1] })),
      responses: [{ name: 'ok', type: 'binary' }],
    });
    const { trials } = study.suggest({ count: 8 });
    expect(new Set(trials.map(({ task }) => task))).toEqual(new Set(['a', 'b']));
    study.observe(
      trials.map(({ id, task }) => ({ trial: id, value: task === 'a', blocks: { day: id % 2 } })),
    );
    const [a, b] = study.predict(
      ['a', 'b'].map((task) => ({ settings: trials[0].settings, task })),
    ).predictions;
    expect(a.mean).toBeGreaterThan(b.mean + 0.2);
  });

  test.each([
    [() => lab('new'), /is this very study/],
    [() => lab('empty'), /has no results/],
    [() => linear(), /is a linear study/],
    [
      () => finished('hot', 0, { responses: [{ name: 'yield', unit: 'g' }] }),
      /has "yield" in "g", and this study in "%"/,
    ],
    [() => finished('wide', 0), /lacks: "L7" of "ligand"/],
  ])('refuses a lender that does not fit, and stores nothing', (lender, message) => {
    const study = lab('new', {
      factors: [
        { name: 'ligand', levels: LIGANDS.slice(0, 7) },
        { name: 'heat', range: [1, 5] },
      ],
      responses: [{ name: 'yield', unit: '%' }],
    });
    expect(() => study.borrow(lender())).toThrow(message);
    expect(study.history).toHaveLength(1);
  });

  test('is backtested on a new task, with the others in hand', () => {
    const table = ['a', 'b', 'c'].flatMap((task, t) =>
      SPACE.map((settings) => ({ settings, task, value: 5 * t + yieldAt(settings) })),
    );
    const [{ best }] = runCampaign({
      definition: lab('table').history[0].definition,
      table,
      newTask: 'a',
      budget: 2,
      batch: 2,
      strategy: 'designed',
      repeat: 0,
    });
    expect(best).toBe(Math.max(...SPACE.map(yieldAt)));
  });
});

test.each([
  [
    () => linear({ model: { engine: 'nnls' } }),
    /nnls cannot drive a study: it gives a point estimate with no variance/,
  ],
  [() => lab('x', { model: { engine: 'nnls' } }), /point estimate/],
  [() => lab('x', { model: { engine: 'rectified' } }), /contrasts, which have both signs/],
  [
    () => lab('x', { model: { engine: 'spike-slab', options: { support: 'spatial' } } }),
    /model.options.support: .*no neighbours/,
  ],
  [
    () => lab('x', { tasks: ['a'], model: { engine: 'gp' } }),
    /gp cannot be used: it does not take tasks/,
  ],
  [() => linear({ model: { engine: 'gp' } }), /gp is not linear in the rows/],
  [
    () => linear({ model: { engine: 'spike-slab', options: { persistence: 0.5 } } }),
    /options.persistence: applies only with support=temporal or online/,
  ],
  [
    () => linear({ model: { engine: 'spike-slab', options: { support: 'spatial', grid: '5x5' } } }),
    /25 places, but there are 40/,
  ],
  [() => linear({ tasks: ['a', 'a'] }), /names a task twice/],
  [
    () => linear({ dimension: 16, image: { shape: [4, 4] } }).suggest({ task: 'a' }),
    /has no tasks/,
  ],
  [
    () =>
      new Study({ name: 'n', kind: 'network', genes: ['A', 'B'] }).observe([
        { perturbation: 'none', task: 'a', value: { A: 1, B: 1 } },
      ]),
    /task: does not apply/,
  ],
])('what cannot be done is refused by name', (attempt, message) =>
  expect(attempt).toThrow(message),
);

describe('on a table', () => {
  const random = new Random('subjects');
  const slopes = upTo(12).map(() => 2 + random.normal());
  const rows = slopes.flatMap((slope, subject) =>
    upTo(6)
      .map(() => ({ subject, dose: random.normal(), age: random.normal() }))
      .map((row) => ({ ...row, y: slope * row.dose + 0.1 * random.normal() })),
  );

  test.each(engines().flatMap(({ name, sharesTasks }) => (sharesTasks ? [name] : [])))(
    '%s fits each task, and a new one',
    (engine) => {
      const { model } = fit(rows, { response: 'y', task: 'subject', engine, folds: 2 });
      const { predictions, warnings } = predict(
        JSON.parse(JSON.stringify(model)),
        [4, 'new', 7].map((subject) => ({ subject, dose: 1, age: 0 })),
      );
      expect([predictions[0].mean, predictions[2].mean]).toEqual(
        [slopes[4], slopes[7]].map((slope) => expect.closeTo(slope, 0)),
      );
      expect(predictions[1].sd).toBeGreaterThan(3 * predictions[0].sd);
      expect(warnings).toEqual([expect.stringContaining('has not seen the subject "new"')]);
    },
  );

  test('an engine that shares is chosen, and the chances are reported', () => {
    expect(
      fit(rows, { response: 'y', task: 'subject', engine: ['ep', 'mixed'] }).model.engine,
    ).toBe('mixed');
    const { inclusion, rivals } = fit(
      rows.map(({ subject: _, ...row }) => row),
      { response: 'y', engine: 'pursuit' },
    );
    expect(inclusion.map(({ input, probability }) => [input, probability > 0.5])).toEqual([
      ['dose', true],
      ['age', false],
    ]);
    expect(rivals[0].inputs).toEqual(['dose']);
  });
});

test("signals are recovered through the user's own maps", () => {
  const random = new Random('maps');
  const signals = upTo(4).map(() => spikes(random, PLACES));
  const tasks = signals.map((signal) => {
    const own = measured(random, signal, 16);
    return {
      values: own.map(({ value }) => value),
      apply: (coefficients, values) =>
        values.set(own.map(({ row }) => dot(Float64Array.from(row), coefficients))),
      adjoint: (values, coefficients) =>
        coefficients.set(
          upTo(40).map((j) => own.reduce((total, { row }, i) => total + row[j] * values[i], 0)),
        ),
    };
  });
  const found = recover(tasks, { dimension: 40, noise: 0.02 });
  expect(
    Math.max(
      ...found.map(({ coefficients }, t) =>
        rootMeanSquare(coefficients.map((entry, j) => entry - signals[t][j])),
      ),
    ),
  ).toBeLessThan(0.03);
});

test.each(['spike-slab', 'sbl', 'multitask'])(
  'free rows under %s ask about many coefficients at once, and find the spikes',
  (engine) => {
    const [random, study] = [new Random('free'), linear({ model: { engine } })];
    const signal = spikes(random, PLACES.slice(0, 3));
    for (let batch = 0; batch < 6; batch++)
      study.observe(
        study.suggest({ count: 4 }).trials.map(({ id, row }) => ({
          trial: id,
          value: dot(Float64Array.from(row), signal) + 0.005 * random.normal(),
        })),
      );
    expect(errorOf(study.posterior(), signal)).toBeLessThan(0.02);
  },
);

test('a setting in another unit and a new task are stored with a warning, and a borrower learns all that it lacks', () => {
  const study = lab('slips', { tasks: ['chloride'] });
  const warningsOf = (heat, task) =>
    study.observe([{ settings: { ligand: 'L0', heat }, task, value: 1 }]).warnings;
  expect(warningsOf(6, 'chloride')).toBeUndefined();
  expect(warningsOf(353, 'chlorid')).toEqual([
    expect.stringContaining('"heat" is 353'),
    'This adds the task "chlorid", beside "chloride".',
  ]);
  expect(study.suggest({ task: 'iodide' }).warnings.join()).toContain('adds the task "iodide"');
  const narrow = lab('narrow', {
    factors: [
      { name: 'ligand', levels: LIGANDS.slice(2) },
      { name: 'heat', levels: [1, 2] },
    ],
  });
  expect(() => narrow.borrow(finished('wide', 0))).toThrow('lacks: "L0", "L1" of "ligand"');
});
