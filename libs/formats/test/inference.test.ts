import { readFileSync } from 'node:fs';
import { assignmentTo, readResults, readStudy, tableStudyOptions, withMixture } from '#formats';
import { describe, expect, test } from 'vitest';
import { needData } from '../../../test/support/tools.js';

const infer = (file, options = {}) =>
  readStudy('a', Buffer.from(file), tableStudyOptions.parse({ response: 'y', ...options }));
const namesOf = ({ definition }) => definition.factors.map(({ name }) => name);
const tableOf = (header, count, rowAt) =>
  [header, ...Array.from({ length: count }, (_, i) => rowAt(i).join())].join('\n');

describe('responses', () => {
  const text = 'a,y (%),solid,hit\nx,5,yes,1\nz,<1,No,0';
  const response = ['y', 'solid', 'hit'];

  test('are binary if they are words; ones and zeros only on request', async () => {
    const plain = await infer(text, { response });
    expect(plain.definition.responses).toEqual([
      { name: 'y', unit: '%' },
      { name: 'solid', type: 'binary' },
      { name: 'hit' },
    ]);
    expect(plain.notices).toEqual([expect.stringContaining('give --binary "hit"')]);
    const { definition, observations } = await infer(text, {
      response,
      binary: 'true',
      log: 'true',
    });
    expect(definition.responses.map(({ type, scale }) => type ?? scale)).toEqual([
      'log',
      'binary',
      'binary',
    ]);
    expect(observations[1]).toMatchObject({
      value: { y: 1, solid: false, hit: false },
      censored: { y: 'below' },
    });
  });

  test('each take their own aims', async () => {
    const { definition } = await infer(text, {
      response,
      direction: 'hit=min',
      target: 'Y=4',
      min: 'solid=0.5',
    });
    expect(definition.responses).toMatchObject([{ target: 4 }, { min: 0.5 }, { direction: 'min' }]);
    await expect(infer(text, { response, direction: 'min' })).rejects.toThrow(
      'direction: "min" must be RESPONSE=VALUE',
    );
  });

  test('on a log scale refuse a zero at its cell', async () => {
    await expect(infer('a,y\nx,1\nz,0', { log: 'y' })).rejects.toThrow(
      'row 3, column "y": must be positive on a log scale',
    );
  });
});

test('errors, blocks and other results are not factors', async () => {
  const study = await infer(
    'a,Se,plate,day,y,y sd,ee sd,impurity\nx,1,P1,Mon,5,1,2,<0.1\nz,2,P2,Tue,6,,3,0.4',
    { block: 'day' },
  );
  expect(namesOf(study)).toEqual(['a', 'Se']);
  expect(study.observations[0]).toEqual({
    settings: { a: 'x', Se: 1 },
    value: 5,
    sd: 1,
    blocks: { day: 'Mon', plate: 'P1' },
  });
});

test('a list of columns may name one that holds a comma', async () => {
  expect(
    namesOf(await infer('"1,4-diol",b,c,y\n1,2,3,4', { factors: ['1,4-diol', 'b, c'] })),
  ).toEqual(['1,4-diol', 'b', 'c']);
});

test.each(['(20)', '20-'])('%s among numbers does not make a category', async (cell) => {
  await expect(infer(`a,y\n${cell},1\n25,2`)).rejects.toThrow('row 2, column "a"');
});

describe('columns that restate others', () => {
  const halides = ['PhCl', 'PhBr', 'TolCl', 'TolBr'];

  test('are left out, in favour of the name', async () => {
    const study = await infer(
      tableOf('number,halide,product,heat,y', 24, (i) => [
        i % 4,
        i === 10 ? 'tolcl' : halides[i % 4],
        i % 4 < 2 ? 'Ph' : 'Tol',
        i % 3,
        i,
      ]),
    );
    expect(namesOf(study)).toEqual(['halide', 'heat']);
    expect(study.notices).toContain('Left out column "product": it follows from "halide".');
  });

  test('include a label for each combination', async () => {
    const text = tableOf('condition,halide,heat,y', 36, (i) => [
      `C${i % 12}`,
      halides[i % 4],
      i % 3,
      i,
    ]);
    expect(namesOf(await infer(text))).toEqual(['halide', 'heat']);
  });

  test('are not guessed at in a small table', async () => {
    expect(namesOf(await infer('a,b,y\nx,p,1\nx,p,2\nz,q,3'))).toEqual(['a', 'b']);
  });
});

describe('empty factor cells', () => {
  const text = 'a,dose,y\nx,1,5\n,,6\nz,2,7';

  test('are refused while they may be slips, with remedies that work', async () => {
    await expect(infer(text)).rejects.toThrow(
      /row 3, column "a": is empty.*--blank none.*--blank skip/,
    );
    expect((await infer(text, { blank: 'none' })).observations[1].settings).toEqual({
      a: 'none',
      dose: 0,
    });
    expect((await infer(text, { blank: 'skip' })).observations.map(({ value }) => value)).toEqual([
      5, 7,
    ]);
  });

  test('of many control wells are a level, also when the sheet is read again', async () => {
    const wells = tableOf('additive,y', 24, (i) => [['x', 'z', ''][i % 3], i]);
    const { definition, observations } = await infer(wells);
    expect(definition.factors).toEqual([{ name: 'additive', levels: ['x', 'z', 'none'] }]);
    expect((await readResults(definition, Buffer.from(wells), {})).observations).toEqual(
      observations,
    );
  });
});

test('sequences are split on request, also when the sheet is read again', async () => {
  const text = tableOf('genotype,reads,y', 16, (i) => [
    `0${i.toString(2).padStart(4, '0')}`,
    7 * i,
    i,
  ]);
  await expect(infer(text)).rejects.toThrow('give --split "genotype"');
  const study = await infer(text, { split: 'genotype' });
  expect(study.observations[3].settings).toEqual({
    'genotype 2': '0',
    'genotype 3': '0',
    'genotype 4': '1',
    'genotype 5': '1',
  });
  expect((await readResults(study.definition, Buffer.from(text), {})).observations).toEqual(
    study.observations,
  );
});

test.each([
  [
    'a header of two rows',
    'first,second,signal\ndose,dose,y\n5,1,2',
    ['first dose', 'second dose'],
  ],
  ['a header with merged cells', 'a,b,result,\n,,y,y sd\nx,1,2,3', ['a', 'b']],
  ['a title of two cells above an index', 'Screen,ligands\n,a,y\n0,x,2', ['a']],
  ['a row of units', 'a,b,y\n,-,-\nx,1,2', ['a', 'b']],
  ['a first run that looks like a unit', 'a,y\nK,\nM,2', ['a']],
])('%s is understood', async (_, text, names) => {
  const study = await infer(text);
  expect(namesOf(study)).toEqual(names);
  expect(study.observations.map(({ value }) => value)).toEqual([2]);
});

test.each([
  ['a total', 'a,b,y\nx,1,2\nz,2,3\nTotal,3,5', [2, 3]],
  ['a mean and an sd', 'a,b,y\nx,1,2\nz,2,4\nMean:,,3\n,SD,1.4', [2, 4]],
  ['a run whose level is mean', 'a,b,y\nmax,1,2\nmean,2,3', [2, 3]],
])('a table that ends in %s keeps just its runs', async (_, text, values) => {
  expect((await infer(text)).observations.map(({ value }) => value)).toEqual(values);
});

test('levels that differ only in punctuation are pointed out, and signs are not', async () => {
  const { notices } = await infer('a,y\ndppf,1\ndppf.,2\nX-Phos,3\nXPhos,4\n(+)-L,5\n(-)-L,6');
  expect(notices).toEqual([
    expect.stringContaining('"dppf", "dppf." are different levels'),
    expect.stringContaining('"X-Phos", "XPhos" are different levels'),
  ]);
});

test.each([
  [
    'that make 100, but for rounding,',
    (i) => [3 * i, 100 - 3 * i + (i % 2) / 10],
    [{ sum: ['a', 'b'], equals: 100 }],
  ],
  ['that make 1', (i) => [i / 20, (20 - i) / 20], [{ sum: ['a', 'b'], equals: 1 }]],
  ['that hardly vary', (i) => [i / 100, 100 - (i % 2) / 10], undefined],
  ['with no fixed total', (i) => [3 * i, 100 - 2 * i], undefined],
])('amounts %s are a mixture, or are not', async (_, amounts, constraints) => {
  const text = tableOf('heat,a,b,y', 16, (i) => [20 + 30 * (i % 3), ...amounts(i), i]);
  expect(withMixture(await infer(text)).definition.constraints).toEqual(constraints);
});

describe('published tables, as their authors saved them', () => {
  const positions = Array.from({ length: 13 }, (_, i) => `amino acid sequence ${i + 1}`);

  test.for([
    [
      'arylation_original.csv',
      { response: 'yield' },
      1728,
      ['Base_SMILES', 'Ligand_SMILES', 'Solvent_SMILES', 'Concentration', 'Temp_C'],
    ],
    [
      'buchwald_original.csv',
      { response: 'yield' },
      4599,
      ['base', 'ligand', 'aryl_halide', 'additive'],
    ],
    [
      'buchwald_original.xlsx',
      { response: 'Output' },
      3955,
      ['Ligand', 'Additive', 'Base', 'Aryl halide'],
    ],
    ['poelwijk_original.xlsx', { response: 'combined', split: 'sequence' }, 8192, positions],
  ] as const)('%s makes a study', async ([file, options, count, names], context) => {
    const study = await infer(readFileSync(needData(context, `lab/${file}`)), options);
    expect([study.observations.length, namesOf(study)]).toEqual([count, names]);
  });

  test.for([
    ['poelwijk_original.xlsx', 'brightness', 'any of the columns "brightness red"'],
    ['poelwijk_original.xlsx', 'combined', 'give --split "amino acid sequence"'],
    ['buchwald_original_plate1.1.csv', 'product_scaled', "an instrument's export"],
    ['khan_original.json', 'phenotypes', 'it is JSON, not a table'],
    ['weinreich_original.json', 'phenotypes', 'it is JSON, not a table'],
  ])('%s with the response %s is refused', async ([file, response, message], context) => {
    const bytes = readFileSync(needData(context, `lab/${file}`));
    await expect(infer(bytes, { response })).rejects.toThrow(message);
  });
});

test('dates are no factor, a column that restates the response is pointed out, and a cell may repeat its unit', async () => {
  const study = await infer(
    tableOf('when,ligand,heat (°C),mass,y', 12, (i) => [
      `2026-11-0${1 + (i % 2)}`,
      'ab'[i % 3] ?? 'c',
      i === 3 ? '80 °C' : 60 + 20 * (i >> 3),
      2 * i * i + (i % 2),
      i * i,
    ]),
  );
  expect(namesOf(study)).toEqual(['ligand', 'heat (°C)', 'mass']);
  expect(study.definition.factors[1].levels).toEqual([60, 80]);
  expect(study.notices).toEqual([
    expect.stringMatching(/"when": it holds dates/),
    expect.stringMatching(/"mass" follows "y"/),
  ]);
  expect(assignmentTo(study.definition.factors, 'Heat=60,110')).toEqual([
    study.definition.factors[1],
    '60,110',
  ]);
});

test("a linear study does not take its response's sd for an entry of the row, unless told to", async () => {
  const file = 'a,b,y,y sd\n1,0,5,0.1\n0,1,7,0.2';
  expect(await infer(file, { linear: true })).toMatchObject({
    definition: { coefficients: ['a', 'b'] },
    observations: [
      { row: [1, 0], value: 5 },
      { row: [0, 1], value: 7 },
    ],
    notices: [expect.stringContaining('Left out column "y sd"')],
  });
  expect((await infer(file, { linear: true, factors: 'a,y sd' })).definition).toMatchObject({
    coefficients: ['a', 'y sd'],
  });
});
