// Posteriors through HTTP, against 400,000 draws of an independent Gibbs sampler.

import { readFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import fixtures from '../libs/inference/test/fixtures/laplace-posteriors.json' with { type: 'json' };
import { serve } from './support/service.js';
import { needData } from './support/tools.js';

let server;
let studies = 0;
beforeAll(async () => {
  server = await serve();
});

/** Values are multiplied by `valueUnit` and rows by `rowUnit`. */
async function worstErrors(exact, engine, valueUnit, rowUnit) {
  const name = `reference-${studies++}`;
  const unit = valueUnit / rowUnit;
  const scaled = (row) => ({ row: row.map((entry) => entry * rowUnit) });
  const model = {
    engine,
    noise: exact.noise * valueUnit,
    prior: { type: 'laplace', rate: exact.rate / unit },
  };
  await server.post('', { name, kind: 'linear', dimension: exact.mean.length, model });
  const observations = exact.rows.map((row, i) => ({
    ...scaled(row),
    value: exact.values[i] * valueUnit,
  }));
  await server.post(`/${name}/observations`, { observations });
  const { coefficients, converged } = await server.get(`/${name}/posterior`);
  const { scores } = await server.post(`/${name}/scores`, {
    candidates: exact.candidates.map(scaled),
  });
  const worst = (errors) => Math.max(...errors.map(Math.abs));
  return {
    converged,
    mean: worst(exact.mean.map((mean, j) => (coefficients[j].mean / unit - mean) / exact.sd[j])),
    sd: worst(exact.sd.map((sd, j) => coefficients[j].sd / unit / sd - 1)),
    gain: worst(exact.informationGain.map((gain, i) => scores[i].informationGain - gain)),
  };
}

const UNITS = [
  ['ep', 1, 1],
  ['ep', 1e6, 1],
  ['ep', 1e-6, 1],
  ['ep', 1, 1e6],
  ['gibbs', 1, 1],
];

test.for(['diabetes', ...fixtures.map(({ name }) => name)])(
  '%s matches its reference, in any units',
  async (name, context) => {
    // The diabetes case holds public data, so it is not among the fixtures.
    const cases =
      name === 'diabetes'
        ? JSON.parse(
            readFileSync(needData(context, '../reference/laplace-posteriors.json'), 'utf8'),
          )
        : fixtures;
    const exact = cases.find((each) => each.name === name);
    for (const [engine, valueUnit, rowUnit] of UNITS) {
      const errors = await worstErrors(exact, engine, valueUnit, rowUnit);
      expect(errors.converged).toBe(true);
      expect(errors.mean).toBeLessThan(0.05);
      expect(errors.sd).toBeLessThan(engine === 'ep' && name.startsWith('twin') ? 0.12 : 0.05);
      expect(errors.gain).toBeLessThan(0.1);
    }
  },
);
