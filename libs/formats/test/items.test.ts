import {
  readEdgeList,
  readExamples,
  readItems,
  readNetwork,
  readPool,
  writeEdges,
  writeNpy,
} from '#formats';
import { expect, test } from 'vitest';

const bytes = (text) => Buffer.from(text);

function denseOf({ items: { rows } }) {
  return Array.from(rows.rowStarts.subarray(1), (end, i) => {
    const row = Array.from({ length: rows.columns }, () => 0);
    for (let k = rows.rowStarts[i]; k < end; k++) row[rows.columnIndices[k]] = rows.values[k];
    return row;
  });
}

test.each([
  ['a table', bytes('a,b,c,label\n1,0,2.5,yes\n0,-3,0,\n4,0,0,no\n')],
  ['a European table', bytes('\uFEFFa;b;c;Label\r\n1;0;2,5;Yes\r\n0;-3;0;NA\r\n4;0;0;NO\r\n')],
  ['a table of signs', bytes('a,b,c,label\n1,0,2.5,+\n0,-3,0,\n4,0,0,-\n')],
  ['LIBSVM', bytes('+1 1:1 3:2.5\n0 2:-3\n-1 1:4e0 \n')],
  [
    'LIBSVM from 0, with comments',
    bytes('# items\r\n1 qid:7 0:1\t2:2.5 # first\r\n? 1:-3\r\n\r\n0 0:4'),
  ],
])('%s gives the same items and labels', async (_, file) => {
  const read = await readPool('pool', file, {});
  expect(denseOf(read)).toEqual([
    [1, 0, 2.5],
    [0, -3, 0],
    [4, 0, 0],
  ]);
  expect(read.labels).toEqual([true, undefined, false]);
});

test('an npy array has no labels, so their type must be given', async () => {
  const file = writeNpy({ shape: [2, 2], real: Float64Array.of(1, 0, 3, 4) }, 'float32');
  expect(denseOf(await readPool('pool', file, { classes: 'cat, dog' }))).toEqual([
    [1, 0],
    [3, 4],
  ]);
  await expect(readPool('pool', file, {})).rejects.toThrow(/say what they will be/);
});

test('words become features, free text a note, and a later file is matched by its headings', async () => {
  const first = await readPool(
    'pool',
    bytes(
      'id,text,size,tint,label\nk,one,1,red,cat\nl,two,2,blue,dog\nm,three,3,Red,\nn,four,4,blue,\n',
    ),
    {},
  );
  expect(first.definition).toMatchObject({
    features: ['size', 'tint=blue', 'tint=red'],
    responses: [{ classes: ['cat', 'dog'] }],
  });
  expect(first.items).toMatchObject({
    ids: ['k', 'l', 'm', 'n'],
    notes: ['one', 'two', 'three', 'four'],
  });
  expect(denseOf(await readItems(first.definition, bytes('tint,id,size\nRED,o,9\n'), {}))).toEqual([
    [9, 0, 1],
  ]);
  await expect(
    readItems(first.definition, bytes('tint,size,label\nred,9,cow\n'), {}),
  ).rejects.toThrow(/row 2: the label "cow" is none of the classes/);
});

test.each([
  ['a,b,label\n1,2,yes\n3\n', /row 3 has fewer cells/],
  ['a,b,label\n1,2,yes\n3,,no\n', /row 3, column "b": is missing/],
  ['a,label\n1,0.5\n2,2.1\n3,>10\n4,>30\n', /row 4: the label ">10" is not a number/],
  ['1,2,0\n3,4,1\n', /must name the columns/],
  ['a,b,label\n1,2,yes\n3,4,no,5\n', /row 3|column 4/],
  ['id,a,label\nx,1,yes\nx,2,no\n', /row 3.*"x" is also the id in row 2/],
  ['1 1:1\n-1 2:1 2:3\n', /line 2: index 2 follows 2/],
  ['1 1:1\n-1 2:nan\n', /line 2.*not a finite number/],
  ['1 1:1\n-1 99999999999:1\n', /line 2.*too large/],
])('%j is refused at its place', async (text, message) => {
  await expect(readPool('pool', bytes(text), {})).rejects.toThrow(message);
});

test('a table of genes names its perturbations, by a column, by row names or by order', async () => {
  for (const [text, rows] of [
    ['perturbation,p,q\nKnockout p,0,1\nknockout q,2,0\n', undefined],
    [',p,q\np,0,1\nq,2,0\n', 'knockouts'],
    ['"p"\t"q"\n0\t1\n2\t0\n', 'knockouts'],
  ]) {
    const { observations } = await readNetwork('net', bytes(text), { rows });
    expect(
      observations.map(({ perturbation, value }) => [perturbation.toLowerCase(), value]),
    ).toEqual([
      ['knockout p', { p: 0, q: 1 }],
      ['knockout q', { p: 2, q: 0 }],
    ]);
  }
  await expect(readNetwork('net', bytes('p,q\n0,1\n'), {})).rejects.toThrow(
    /say what its rows are/,
  );
  await expect(readNetwork('net', bytes('p,q\n0,1\n'), { rows: 'knockouts' })).rejects.toThrow(
    /it has 1 rows/,
  );
});

test('true edges are read in either layout, and an unknown gene is named', () => {
  for (const text of [
    'p\tq\t1\nq\tp\t0\n',
    'Graph Nodes:\np;q;p\n\nGraph Edges:\n1. p --> q\n',
    'from,to\r\np,q\r\n',
    'from,to,edge\np,q,TRUE\nq,p,FALSE\n',
    'p,q,\nq,p,0.0\n',
    'p,q,-1\nq,p,no\n',
  ])
    expect(readEdgeList(bytes(text), ['p', 'q'])).toEqual([{ from: 'p', to: 'q' }]);
  expect(() => readEdgeList(bytes('p,q\np,r\n'), ['p', 'q'])).toThrow(
    /line 2: there is no gene "r"/,
  );
});

test("a gene's name stays text in a table of edges", async () => {
  const edges = [
    { from: '=1+1', to: 'q', probability: 0.9, sign: 'represses', effect: -1, sd: 0.1 },
  ];
  expect(await writeEdges({ genes: ['=1+1', 'q'], edges, fileName: 'edges.csv' })).toContain(
    "'=1+1",
  );
});

test('a label that is listed or numeric is never taken for none', async () => {
  expect(
    (await readPool('pool', bytes('1 1:1\n0 1:2\n-1 1:3\n'), { type: 'continuous' })).labels,
  ).toEqual([1, 0, -1]);
  expect(
    (await readPool('pool', bytes('a,label\n1,NA\n2,EU\n'), { classes: 'EU,NA' })).labels,
  ).toEqual(['NA', 'EU']);
});

test('an absent column of labels, and columns that are no genes, are pointed out', async () => {
  const { notices, items } = await readPool('pool', bytes('compound_id,a,active\n7,1,1\n9,2,0\n'), {
    response: 'actve',
    type: 'binary',
  });
  expect([notices[0], items.ids]).toEqual([expect.stringContaining('no column "actve"'), [7, 9]]);
  const network = await readNetwork(
    'net',
    bytes('perturbation,replicate,p,q,r\nnone,1,2,3,ND\n'),
    {},
  );
  expect([network.definition.genes, network.notices[1]]).toEqual([
    ['p', 'q'],
    'Did not read "replicate", "r".',
  ]);
});

test('a pool and a model agree that limits are numbers only beside numbers', async () => {
  const tableOf = (cells) => bytes(`x,label\n${cells.map((x, i) => `${x},${i % 2}`).join('\n')}`);
  const ages = ['<18', '18-65', '>65', '<18', '18-65', '>65'];
  expect((await readPool('pool', tableOf(ages), {})).definition.features).toEqual([
    'x=18-65',
    'x=<18',
    'x=>65',
  ]);
  const { dataset } = await readExamples(tableOf(ages), { response: ['label'] });
  expect(dataset.columns[0]).toEqual({ name: 'x', values: ages });

  const amounts = tableOf(['<0.1', '<0.1', '<0.1', '<0.1', '2', '3']);
  const refusal = 'row 2, column "x": "<0.1" is not a number';
  await expect(readPool('pool', amounts, {})).rejects.toThrow(refusal);
  await expect(readExamples(amounts, { response: ['label'] })).rejects.toThrow(refusal);
});
