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
