// Small simulated studies of every kind, which between them have every type of history entry.

import type { Client, DefinitionInput, InputOf, Trial } from '#client';
import { writeNpy } from '#formats';
import { Random, sum, upTo } from '#numerics';

type Reported = InputOf<'observe'>['body']['observations'][number];

interface Sample {
  readonly definition: object;
  readonly measure: (trial: Trial) => Partial<Reported>;
}

const SIDE = 16;
const random = new Random('samples');
const numbers = (count: number): number[] =>
  Array.from(random.normals(count), (each) => Number(each.toFixed(2)));
const ofRow: Sample['measure'] = ({ row }) => ({
  value: sum(row!.slice(0, 2)) + 0.01 * random.normal(),
});

const reaction = {
  kind: 'factors',
  goal: 'optimize',
  factors: [
    { name: 'ligand', levels: ['XPhos', 'SPhos', 'PPh₃'] },
    { name: 'temperature', range: [60, 120], step: 5, unit: '°C' },
  ],
  responses: [
    { name: 'yield', unit: '%' },
    { name: 'clear', type: 'binary' },
  ],
  constraints: [{ forbid: { ligand: 'SPhos', temperature: 60 } }],
  blocks: ['day'],
};

const react: Sample['measure'] = ({ id, settings }) => ({
  value: { yield: Number(settings!.temperature) / 2 + numbers(1)[0], clear: id % 2 === 0 },
  blocks: { day: id < 4 ? 'Monday' : 'Tuesday' },
  metadata: { barcode: `plate ${id}` },
  ...(id === 2 && { sd: { yield: 3 } }),
  ...(id === 3 && { censored: { yield: 'below' } }),
});

function scanning(trajectory: object, samples: number, more: object = {}): Sample {
  return {
    definition: {
      kind: 'kspace',
      shape: [SIDE, SIDE],
      criterion: 'information-gain',
      trajectory,
      ...more,
    },
    measure: () => ({ value: { real: numbers(samples), imaginary: numbers(samples) } }),
  };
}

const SAMPLES: Record<string, Sample> = {
  lender: { definition: reaction, measure: react },
  factors: { definition: reaction, measure: react },
  linear: {
    definition: {
      kind: 'linear',
      dimension: 4,
      model: { noise: 0.01, prior: { type: 'laplace', rate: 2 } },
    },
    measure: ofRow,
  },
  tasks: {
    definition: {
      kind: 'linear',
      dimension: 4,
      tasks: ['a', 'b'],
      candidates: upTo(8).map(() => ({ row: numbers(4) })),
    },
    measure: ofRow,
  },
  image: {
    definition: { kind: 'linear', dimension: 16, image: { shape: [4, 4], patterns: 'hadamard' } },
    measure: ofRow,
  },
  pool: {
    definition: {
      kind: 'pool',
      responses: [{ name: 'grade', classes: ['a', 'b', 'c'] }],
      items: upTo(10).map((i) => ({ id: `part ${i}`, features: numbers(3) })),
    },
    measure: ({ id }) => ({ value: 'abc'[id % 3] }),
  },
  network: {
    definition: {
      kind: 'network',
      genes: ['A', 'B', 'C'],
      perturbations: [
        {},
        ...['A', 'B', 'C'].flatMap((gene) => [
          { knockout: [gene] },
          { knockdown: [gene] },
          { push: { [gene]: 1 } },
        ]),
      ],
    },
    measure: () => ({ value: Object.fromEntries(numbers(3).map((level, j) => ['ABC'[j], level])) }),
  },
  cartesian: scanning({ type: 'cartesian' }, SIDE, { center: 2 }),
  coils: scanning({ type: 'cartesian' }, 2 * SIDE, { center: 6, coils: 2 }),
  radial: scanning({ type: 'radial' }, 2 * SIDE),
  'ky-kz': scanning({ type: 'ky-kz' }, 1, { center: 2 }),
};

/** A disc. */
export const SCAN = writeNpy(
  {
    shape: [SIDE, SIDE],
    real: new Float64Array(SIDE ** 2).map((_, i) =>
      Number(Math.hypot((i % SIDE) - 8, i / SIDE - 8) < 6),
    ),
  },
  'float32',
);

/** Gives their names. */
export async function createSamples(client: Client): Promise<string[]> {
  for (const [name, { definition, measure }] of Object.entries(SAMPLES)) {
    const path = { name };
    const { kind } = await client.createStudy({
      body: { ...definition, name, simulated: true } as DefinitionInput,
    });
    if (kind === 'kspace') await client.addScan({ path, body: SCAN });
    if (kind === 'pool')
      await client.addItems({
        path,
        body: {
          items: [{ id: 'late', features: { indices: [2], values: [0.5] }, note: 'sparse' }],
        },
      });
    const { trials } = await client.suggest({ path, body: { count: 9, clientId: 'bench' } });
    const observations = trials
      .slice(0, 7)
      .map((trial) => ({ trial: trial.id, ...measure(trial) }) as Reported);
    await client.observe({ path, body: { observations } });
    await client.endTrial({
      path: { name, trial: trials[7].id },
      body: { status: 'infeasible', reason: 'a sample' },
    });
  }
  const path = { name: 'factors' };
  await client.correct({
    path: { ...path, observation: 1 },
    body: { value: { yield: 41.5 }, reason: 'misread' },
  });
  await client.retract({ path: { ...path, observation: 4 } });
  await client.borrow({ path, body: { from: ['lender'] } });
  await client.reviseStudy({ path, body: { goal: 'predict' } });
  await client.reviseStudy({ path: { name: 'linear' }, body: { engine: 'sbl' } });
  await client.markStudy({ path: { name: 'lender' }, body: { state: 'archived' } });
  return Object.keys(SAMPLES);
}
