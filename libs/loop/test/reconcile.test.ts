// All results here are made up.

import { Study } from '#loop';
import { expect, test } from 'vitest';

test('a sheet that was sorted anew changes nothing, though one replicate has a gap', () => {
  const study = new Study({
    name: 'sorted',
    kind: 'factors',
    factors: [{ name: 'ligand', levels: ['A', 'B'] }],
    responses: [{ name: 'yield' }, { name: 'ee' }],
  });
  const rows = [{ yield: 12, ee: 80 }, { yield: 12 }].map((value) => ({
    settings: { ligand: 'A' },
    value,
  }));
  study.observe(rows, { reconcile: true });
  const again = study.observe(rows.toReversed(), { reconcile: true });
  expect(again).toMatchObject({ added: 0, corrections: [], observations: [{ id: 2 }, { id: 1 }] });
});

test('a run whose settings were corrected is known under the old ones and the new, but only once', () => {
  const study = new Study({
    name: 'a',
    kind: 'factors',
    factors: [{ name: 'heat', range: [0, 50] }],
  });
  const at = (heat) => ({ settings: { heat }, value: 5 });
  study.observe([at(10)]);
  study.correct(1, { settings: { heat: 12 } });
  const added = (...heats) => study.observe(heats.map(at), { reconcile: true }).added;
  expect([added(10), added(12), added(10, 12)]).toEqual([0, 0, 1]);
});
