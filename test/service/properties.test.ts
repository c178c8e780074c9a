import fc from 'fast-check';
import { expect, test } from 'vitest';
import { routes } from '../../libs/client/src/generated/operations.gen.js';
import { linearStudy } from '../../scripts/harness/studies.js';
import { sharedService } from '../support/setup.js';
import { coupling, someSettings } from '../support/studies.js';

const service = sharedService();
const DEFINITIONS = [
  coupling('f'),
  linearStudy('l', 2),
  { name: 'k', kind: 'kspace', shape: [16, 16], center: 2 },
];
const TABLE =
  'ligand,base,temperature,concentration,yield\nXPhos,KOAc,90,0.1,4\nSPhos,CsOAc,105,0.2,5\n';
const candidates = [[{ settings: someSettings }], [{ row: [1, 2] }], [{ line: 3 }]].map((each) => ({
  candidates: each,
}));

/** Good bodies, to be spoilt. */
const BODIES = {
  createStudy: DEFINITIONS.map((definition) => ({ ...definition, name: 'new' })),
  createWithResults: [
    { definition: coupling('f'), observations: [{ settings: someSettings, value: 1 }] },
  ],
  reviseStudy: [
    {
      goal: 'optimize',
      responses: [{ name: 'yield', min: 1 }],
      controls: [{ settings: someSettings }],
    },
  ],
  markStudy: [{ state: 'active' }],
  suggest: [
    { count: 2, clientId: 'a', leaseSeconds: 600, replicates: true },
    { count: 2, fixed: { base: 'KOAc' } },
  ],
  endTrials: [{ trials: [1, 2], status: 'failed', reason: 'spilt' }],
  endTrial: [{ status: 'infeasible' }],
  renewLease: [{ seconds: 600 }],
  observe: [
    {
      observations: [
        { settings: someSettings, value: 1, sd: 1, metadata: { a: 'b' } },
        { trial: 2, value: 2 },
      ],
    },
    {
      observations: [
        { row: [1, 2], value: 1 },
        { row: [0, 1], value: 2 },
      ],
      reconcile: true,
    },
    {
      observations: [{ line: 8, value: { real: Array(16).fill(1), imaginary: Array(16).fill(0) } }],
    },
  ],
  correct: [{ value: 3, settings: { temperature: 91 }, reason: 'typo' }, { row: [2, 2] }],
  predict: candidates,
  score: candidates,
};

const oddText = fc.oneof(
  fc.string({ unit: 'binary', maxLength: 6 }),
  fc.constantFrom(
    '',
    '\0',
    '__proto__',
    'constructor',
    '-1',
    '1e999',
    '99999999999',
    "'",
    '%',
    '../x',
    'true',
  ),
);
const odd = fc.oneof(
  oddText,
  fc.jsonValue({ maxDepth: 2 }),
  fc.constantFrom(undefined, 0, -1, 3, 0.5, 1e39, 1e300, 1e-300, 2 ** 53, [], {}),
);

function spoilt(value, [step, ...rest], replacement) {
  if (step === undefined || typeof value !== 'object' || value === null) return replacement;
  const keys = Object.keys(value);
  const key = keys[step % keys.length];
  return Object.assign(structuredClone(value), { [key]: spoilt(value[key], rest, replacement) });
}

const mostly = (usual, other) =>
  fc.oneof({ arbitrary: usual, weight: 5 }, { arbitrary: other, weight: 1 });
const visible = fc.string({ unit: 'grapheme-ascii', maxLength: 6 });

function requestsTo(operation, route, file) {
  const good = fc.constantFrom(...(BODIES[operation] ?? [{}]));
  const documents = fc.oneof(
    good,
    fc
      .tuple(good, fc.array(fc.nat(20), { minLength: 1, maxLength: 4 }), odd)
      .map((args) => spoilt(...args)),
  );
  const text =
    route.sends === 'application/json'
      ? documents.map((each) => JSON.stringify(each))
      : fc.constant(file);
  const damaged = fc
    .tuple(text, fc.nat(), fc.nat(3), oddText)
    .map(
      ([whole, at, cut, extra]) =>
        whole.slice(0, at % whole.length) + extra + whole.slice((at % whole.length) + cut),
    );
  const parameter = fc.constantFrom(
    'limit',
    'cursor',
    'status',
    'state',
    'format',
    'after',
    'reason',
    'name',
    'metadata',
    'dimensions',
    'encoding',
    'response',
    'factors',
    'order',
    'fov',
    'row',
  );
  return fc.record({
    name: mostly(fc.constantFrom('f', 'f', 'l', 'k'), oddText),
    number: mostly(fc.constantFrom('1', '2'), oddText),
    query: mostly(
      fc.constant(route.url.includes('/table') ? { response: 'yield' } : {}),
      fc.dictionary(parameter, oddText, { maxKeys: 2 }),
    ),
    headers: mostly(
      fc.constant({}),
      fc.dictionary(
        fc.constantFrom(
          'idempotency-key',
          'if-match',
          'time-budget',
          'last-event-id',
          'authorization',
          'content-type',
          'prefer',
        ),
        visible,
        { maxKeys: 2 },
      ),
    ),
    body: route.sends ? fc.oneof(text, text, damaged) : fc.constant(undefined),
  });
}

test.each(Object.entries(routes))(
  '%s never answers 5xx, and a refusal changes nothing',
  async (operation, route) => {
    const { client, server } = service;
    for (const definition of DEFINITIONS) {
      const path = { name: definition.name };
      await client.deleteStudy({ path }).catch(() => {});
      await client.createStudy({ body: definition });
      await client.suggest({ path, body: { count: 2 } });
    }
    for (const [i, name] of ['f', 'l', 'k'].entries())
      await client.observe({ path: { name }, body: BODIES.observe[i] });
    const file =
      operation === 'importStudy'
        ? (await (await client.exportStudy({ path: { name: 'f' } })).text()).replaceAll(
            '"f"',
            '"g"',
          )
        : TABLE;
    const stored = () => client.listStudies({ query: { limit: 1000 } });

    await fc.assert(
      fc.asyncProperty(
        requestsTo(operation, route, file),
        async ({ name, number, query, headers, body }) => {
          const path = route.url.replaceAll(/\{(\w+)\}/g, (_, part) =>
            encodeURIComponent((part === 'name' ? name : number).toWellFormed()),
          );
          const before = await stored();
          const response = await fetch(`${server.url}${path}?${new URLSearchParams(query)}`, {
            method: route.method,
            headers: { ...(route.sends && { 'content-type': route.sends }), ...headers },
            body,
          });
          await response.body?.cancel();
          expect(response.status).toBeLessThan(500);
          if (response.ok) return;
          expect(response.headers.get('content-type')).toContain('application/problem+json');
          expect(await stored()).toEqual(before);
        },
      ),
      {
        seed: Number(process.env.SONDE_TEST_SEED ?? 1),
        numRuns: Number(process.env.SONDE_TEST_RUNS ?? (route.sends ? 40 : 15)),
        endOnFailure: true,
      },
    );
    // Whatever was accepted must leave each study able to answer.
    for (const { name } of (await stored()).studies.slice(-6))
      await client.getPosterior({ path: { name } });
  },
);
