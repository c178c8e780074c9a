import { readDefinition } from '#loop';
import { expect, test } from 'vitest';
import { coupling, someSettings } from '../../../test/support/studies.js';

const withFactor = (factor) => coupling('a', { factors: [factor] });
const linear = (extra) => ({ name: 'a', kind: 'linear', dimension: 2, ...extra });
const manyLevels = (name, count) => ({
  name,
  levels: Array.from({ length: count }, (_, i) => `level ${i}`),
});

test.each([
  [[], 'must be an object, not []'],
  [{ name: 'a' }, 'kind: is missing; it must be one of "factors", "linear"'],
  [coupling('../up'), 'name: must be 1 to 100 letters'],
  [coupling('a', { factor: [] }), 'factor: is not a known field; the fields here are kind, name'],
  [coupling('a', { factors: [] }), 'factors: must not be empty'],
  [withFactor({ name: 'x' }), 'factors[0]: needs either levels or a range'],
  [withFactor({ name: 'x', levels: ['a', 'b', 'a'] }), 'factors[0].levels[2]: "a" is listed twice'],
  [
    withFactor({ name: 'x', levels: [1, null] }),
    'factors[0].levels[1]: must be a finite number, or text, or true or false, not null',
  ],
  [withFactor({ name: 'x', range: [2, 1] }), 'factors[0].range: must run from low to high'],
  [withFactor({ name: 'x', range: [0, 1], step: 2 }), 'factors[0].step: must lie between'],
  [withFactor({ name: 'yield', levels: [1, 2] }), 'factors[0].name: "yield" already names'],
  [
    coupling('a', {
      factors: [manyLevels('p', 900), manyLevels('q', 900)],
      model: { engine: 'ep' },
    }),
    'p × q has 810000 effects',
  ],
  [
    coupling('a', { candidates: [{ settings: { ...someSettings, base: 'NaH' } }] }),
    'candidates[0].settings.base: unknown level "NaH"',
  ],
  [
    withFactor({ name: 'x', range: [0, 1.5], integer: true }),
    'factors[0].integer: needs whole numbers',
  ],
  [
    withFactor({ name: 'x', levels: ['a', 'b'], descriptors: { c: [1] } }),
    'factors[0].descriptors.c: is not a level',
  ],
  [
    withFactor({ name: 'x', levels: ['a', 'b'], descriptors: { a: [1], b: [1, 2] } }),
    'descriptors.b: must have as many numbers as "a"',
  ],
  [
    withFactor({ name: 'x', levels: ['a', 'b'], cost: 2 }),
    'cost: a category needs a cost for each level',
  ],
  [
    withFactor({ name: 'x', levels: ['a', 'b'], cost: { a: 2 } }),
    'give the level "b" of "x" a cost',
  ],
  [coupling('a', { blocks: ['base'] }), 'blocks[0]: "base" already names'],
  [coupling('a', { controls: [{ settings: {} }] }), 'controls[0].settings.ligand: is missing'],
  [
    coupling('a', { responses: [{ name: 'p', weight: 1 }, { name: 'q' }] }),
    'responses[1].weight: is missing',
  ],
  [
    coupling('a', { responses: [{ name: 'p', type: 'binary', min: 50 }] }),
    'responses[0].min: is a probability',
  ],
  [
    coupling('a', { responses: [{ name: 'p', scale: 'log', target: 0 }] }),
    'responses[0].target: must be positive',
  ],
  [
    coupling('a', { blocks: ['plate'], model: { engine: 'ep' } }),
    'model: blocks can be fitted only by the default model',
  ],
  [linear({ dimension: 1.5 }), 'dimension: must be a whole number, not 1.5'],
  [
    linear({ candidates: [{ row: [1, 2] }, { row: [1] }] }),
    "candidates[1].row: has 1 numbers, but the study's dimension is 2",
  ],
  [linear({ model: { noise: 0 } }), 'model.noise: must be more than 0, not 0'],
  [linear({ model: { noise: NaN } }), 'model.noise: must be a finite number, not NaN'],
  [
    linear({ model: { prior: { type: 'cauchy' } } }),
    'model.prior.type: must be one of "laplace", "one-sided", "gaussian"',
  ],
  [
    linear({ model: { engine: 'gibbs', prior: { type: 'one-sided' } } }),
    'model.engine: gibbs cannot be used: it does not take a one-sided prior',
  ],
])('bad definition %# is refused, by field and cause', (definition, message) => {
  expect(() => readDefinition(definition)).toThrow(message);
});

test.each([
  [linear({ responses: [] }), 'responses'],
  [{ name: 'a', kind: 'pool', responses: [] }, 'responses'],
  [coupling('a', { responses: [] }), 'responses'],
  [linear({ image: { shape: [] } }), 'image.shape'],
])('empty list %# is refused, with no further complaint', (definition, field) => {
  expect(() => readDefinition(definition)).toThrow(new RegExp(`^${field}: must not be empty$`));
});

test('defaults are filled in, and reading the result again changes nothing', () => {
  const definition = readDefinition(linear({}));
  expect(definition).toMatchObject({ seed: 0, goal: 'learn', responses: [{ name: 'value' }] });
  expect(readDefinition(definition)).toEqual(definition);
});
