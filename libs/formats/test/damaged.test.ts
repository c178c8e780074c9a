// Seeded damage to each kind of file that is not an array. Every reader gives a result or a named cause.

import { readFileSync } from 'node:fs';
import { unzipSync, zipSync } from 'fflate';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  decodeText,
  FormatError,
  parseDocument,
  readEdgeList,
  readExamples,
  readNetwork,
  readPlan,
  readPool,
  readResults,
  readStudy,
  readTrajectory,
  TableError,
  writeNpy,
  writeTable,
} from '#formats';
import { audited, models, readDefinition } from '#loop';
import { Random } from '#numerics';
import { InputError } from '#problems';

const RELEASE = 'test/fixtures/releases/0.1.0';
const file = (path) => readFileSync(new URL(`../../../${path}`, import.meta.url));
const start = (path, lines) =>
  Buffer.from(String(file(path)).split('\n').slice(0, lines).join('\n'));
const documentIn = (bytes, name = 'a.json') => parseDocument(decodeText(bytes).text, name);

const runs = file('examples/coupling-simulated.csv');
const coupling = readDefinition(documentIn(file('examples/coupling.yaml'), 'a.yaml'));
const workbook = (await writeTable(
  String(runs)
    .trim()
    .split('\n')
    .map((line) => line.split(',').map((cell) => Number(cell) || cell)),
  'a.xlsx',
)) as Uint8Array;
const parts = unzipSync(workbook);
const SHEET = 'xl/worksheets/sheet1.xml';
const study = (bytes) => readStudy('a', bytes, { response: ['yield'] });
const history = (bytes) =>
  audited(
    String(bytes)
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => documentIn(Buffer.from(line))),
  );
const queries = models.datasetOf([{ a: 1, b: 2, lot: 'p' }]);

const READERS: [string, Uint8Array, (bytes: Buffer) => unknown][] = [
  ['a table', runs, study],
  ['a sheet of results', runs, (bytes) => readResults(coupling, bytes, {})],
  ['a workbook', workbook, study],
  [
    "a workbook's sheet",
    parts[SHEET],
    (bytes) => study(zipSync({ ...parts, [SHEET]: bytes }, { level: 0 })),
  ],
  [
    'a table to fit',
    start('examples/parts-simulated.csv', 12),
    (bytes) => readExamples(bytes, { response: ['verdict'] }),
  ],
  [
    'a table of items',
    start('examples/parts-simulated.csv', 12),
    (bytes) => readPool('a', bytes, { response: 'verdict' }),
  ],
  [
    'LIBSVM',
    Buffer.from('+1 1:0.5 7:2 # a note\n-1 2:1e-3 3:4\n? 5:1\n-1 1:1 9:1\n'),
    (bytes) => readPool('a', bytes, {}),
  ],
  ['expression', file('examples/pathway-simulated.csv'), (bytes) => readNetwork('a', bytes, {})],
  [
    'edges',
    Buffer.from('A\tB\t1\nB\tC\t0\nC\tA\t1\n'),
    (bytes) => readEdgeList(bytes, ['A', 'B', 'C']),
  ],
  [
    'a definition',
    file('examples/coupling.yaml'),
    (bytes) => readDefinition(documentIn(bytes, 'a.yaml')),
  ],
  [
    'a trajectory',
    writeNpy({ shape: [2, 4, 2], real: new Float64Array(16).map((_, i) => i / 4) }, 'float32'),
    (bytes) => readTrajectory({ bytes }, { rows: 16, columns: 16 }, { units: '1/fov' }),
  ],
  ...['cartesian', 'spiral', 'supplied'].map((name) => [
    `a ${name} plan`,
    file(`${RELEASE}/plans/${name}.json`),
    readPlan,
  ]),
  ...['ep', 'rvm', 'gp', 'sparse-gp', 'rsfm', 'tasks'].map((name) => [
    `a model (${name})`,
    file(`${RELEASE}/models/${name}.json`),
    (bytes) =>
      models.predictWithModel({ model: models.readModel(documentIn(bytes)), dataset: queries }),
  ]),
  ...['factors', 'pool', 'network', 'radial'].map((name) => [
    `a history (${name})`,
    file(`${RELEASE}/exports/${name}.jsonl`),
    history,
  ]),
];

const place = fc.noBias(fc.nat(1_000_000));
const splice = (pattern, text) =>
  fc.tuple(place, text).map(([at, put]) => (whole) => {
    const found = [...whole.matchAll(pattern)];
    const { index = 0, 0: old = '' } = found[at % found.length] ?? {};
    return whole.slice(0, index) + put + whole.slice(index + old.length);
  });

/** Most stray bytes only spoil the syntax, so numbers and lists are also changed whole. */
const damage = fc.noBias(
  fc.oneof(
    splice(/./gs, fc.noBias(fc.nat(255)).map(String.fromCharCode)),
    splice(/./gs, fc.constantFrom('', '"', ',', '\n', ':', ' ')),
    splice(
      /\d+(\.\d+)?(e-?\d+)?/g,
      fc.constantFrom(
        '0',
        '-1',
        '3',
        '0.5',
        '2000',
        '99999999',
        '4294967296',
        '1e308',
        '1e-320',
        'null',
      ),
    ),
    splice(/,[-\d.e]+(?=[,\]])/g, fc.constant('')),
    splice(/\[[^[\]]*\]/g, fc.constant('[]')),
    place.map((at) => (whole) => whole.slice(0, at % whole.length)),
  ),
);

test.each(READERS)('%s, damaged, is read or refused with a cause', async (_, bytes, read) => {
  await read(Buffer.from(bytes));
  const property = fc.asyncProperty(
    fc.array(damage, { minLength: 1, maxLength: 2 }),
    async (edits) => {
      const text = edits.reduce(
        (whole, edit) => edit(whole),
        Buffer.from(bytes).toString('latin1'),
      );
      const outcome = await Promise.resolve(Buffer.from(text, 'latin1'))
        .then(read)
        .catch((error) => error);
      if (
        outcome instanceof Error &&
        ![FormatError, InputError, TableError].some((kind) => outcome instanceof kind)
      )
        throw outcome;
      expect(
        outcome.predictions?.filter(({ mean, sd }) => !Number.isFinite(mean + sd)) ?? [],
      ).toEqual([]);
    },
  );
  await fc.assert(property, {
    seed: 1,
    numRuns: Number(process.env.SONDE_TEST_DAMAGES ?? 100),
    endOnFailure: true,
  });
});

const withSheet = (edit) =>
  zipSync({ ...parts, [SHEET]: Buffer.from(edit(String(Buffer.from(parts[SHEET])))) });

test.each([
  [
    'a stray value in the last cell',
    () =>
      withSheet((xml) =>
        xml.replace('</sheetData>', '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>$&'),
      ),
    /row 1048576 and column XFD/,
  ],
  [
    'a row past the last',
    () => withSheet((xml) => xml.replace('<row r="13"', '<row r="4294967296"')),
    /a row beyond/,
  ],
  [
    'a part that claims to be huge',
    () => {
      const bytes = Buffer.from(
        zipSync({ ...parts, 'noise.xml': new Uint8Array(new Random(1).normals(80_000).buffer) }),
      );
      bytes.writeUInt32LE(2 ** 29, bytes.lastIndexOf('PK\x01\x02') + 24);
      return bytes;
    },
    /unpack to more than 400 MB/,
  ],
  [
    'a wide header over many short rows',
    () =>
      Buffer.from(
        `${Array.from({ length: 2000 }, (_, j) => `c${j}`).join()},yield${'\n1'.repeat(40_000)}`,
      ),
    /million cells/,
  ],
])('%s is refused before it fills the memory', async (_, make, message) => {
  await expect(study(make())).rejects.toThrow(message);
});

test('an empty cell that is only formatted may lie anywhere', async () => {
  const bytes = withSheet((xml) =>
    xml.replace('</sheetData>', '<row r="20000"><c r="XFD20000" s="0"/></row>$&'),
  );
  expect((await study(bytes)).observations).toHaveLength(12);
});
