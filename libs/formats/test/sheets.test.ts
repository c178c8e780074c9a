import {
  inferFactors,
  readCsv,
  readSheet,
  readTable,
  sheetOf,
  writeCsv,
  writeTable,
} from '#formats';
import { readDefinition } from '#loop';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';

const CLEAN = 'solvent,dose,yield\nÉther,0.5,12.5\n"1,4-dioxane",1500,-3\nÉther,2,85\n';
const EXPECTED = [
  ['Éther', 0.5, 12.5],
  ['1,4-dioxane', 1500, -3],
  ['Éther', 2, 85],
].map(([solvent, dose, value]) => ({
  settings: { solvent, dose },
  value,
}));

function read(file, options = {}) {
  const table = readCsv(Buffer.from(file), 'yield');
  const { factors, notices } = inferFactors(table, { response: 'yield', ...options });
  const definition = readDefinition({
    name: 'a',
    kind: 'factors',
    factors,
    responses: [{ name: 'yield' }],
  });
  return {
    factors,
    ...readSheet(table, definition, options),
    notices: [...table.notices, ...notices],
  };
}

describe('a table reads the same as the clean one', () => {
  test.each(
    Object.entries({
      'as it is': CLEAN,
      'with a byte-order mark': `\uFEFF${CLEAN}`,
      'in UTF-16': iconv.encode(CLEAN, 'utf-16le', { addBOM: true }),
      'in UTF-16 without its mark': iconv.encode(CLEAN, 'utf-16be'),
      'in Windows-1252': iconv.encode(CLEAN, 'windows-1252'),
      'with decomposed accents': CLEAN.normalize('NFD'),
      'with full-width digits and colour codes': CLEAN.replace('12.5', '１２．５').replace(
        '85',
        '\x1b[32m85\x1b[0m',
      ),
      'with CRLF': CLEAN.replaceAll('\n', '\r\n'),
      'with CR': CLEAN.replaceAll('\n', '\r'),
      'with semicolons and decimal commas':
        'solvent;dose;yield\nÉther;0,5;12,5\n1,4-dioxane;1.500;-3\nÉther;2;85',
      'with tabs': 'solvent\tdose\tyield\nÉther\t0.5\t12.5\n1,4-dioxane\t1,500\t−3\nÉther\t2\t85%',
      'below a title': `Screen 4, yield\nyield\n\n${CLEAN}`,
      'with empty rows and columns': `,,,,\n${CLEAN.replaceAll(/^(.+)$/gm, ',$1,\n,,,,')}`,
      'with stray spaces and case':
        ' solvent , dose,YIELD\nÉther\u00A0, 0.5 ,12.5\n "1,4-dioxane" ,1500,-3\néther,2,85',
      'with its header repeated': CLEAN.replace('Éther,2', 'solvent,dose,yield\nÉther,2'),
      'with rows not yet measured': `${CLEAN}Éther,2,\nÉther,2,PENDING\nÉther,2,n/a\nÉther,2`,
      'with an index and notes':
        ',solvent,dose,yield,Notes\n0,Éther,0.5,12.5,ok\n1,"1,4-dioxane",1500,-3,\n2,Éther,2,85,',
    }),
  )('%s', (_, file) => {
    expect(read(file).observations).toEqual(EXPECTED);
  });
});

test.each([
  ['', 'it is empty'],
  ['a,b\n1,2', 'there is no column "yield"; the columns are "a", "b"'],
  ['a,yield\n', 'it has a header, but no rows'],
  ['a,a,yield\n1,2,3', '2 columns are named "a"'],
  ['a,yield\nx,1\ny,NaN', 'row 3, column "yield": "NaN" is not a number'],
  ['a,yield\nx,1\n\ny,trace', 'row 4, column "yield": "trace" is not a number'],
  ['a,yield\n1,1\nNaN,2', 'row 3, column "a": "NaN" is not a number'],
  ['a,yield\n1,1\n2,1\n3,1\n4,1\n1O,2', 'row 6, column "a": "1O" is not a number'],
  ['a;yield\nx;1,234', '"1,234" could be 1234 or 1.234; give --decimal'],
  ['a,yield\nx,1\n,2', 'row 3, column "a": is empty'],
  ['a,yield\nx,1,5', 'row 2 has 3 cells, but the header has 2'],
  ['a,yield\nx,1\n"y,2\nz,3', 'row 3 has a quote that is not closed'],
  ['PK\x03\x04rest', 'it is a workbook'],
])('%j is refused, with its place and cause', (file, message) => {
  expect(() => read(file)).toThrow(message);
});

test('--decimal settles an ambiguous number', () => {
  expect(read('a;yield\nx;1,234', { decimal: 'comma' }).observations[0].value).toBe(1.234);
});

test('one stray byte in UTF-8 is named, not taken for a code page', () => {
  expect(() => read(Buffer.concat([Buffer.from(CLEAN), Buffer.of(0xe9)]))).toThrow(
    'line 5 is not valid UTF-8',
  );
});

test('a guessed code page is announced', () => {
  expect(read(iconv.encode(CLEAN, 'windows-1252')).notices).toEqual([
    expect.stringContaining('Windows-1252. If "Éther" is wrong'),
  ]);
});

test('formulas and genotypes that differ only in case stay different levels', () => {
  const levels = ['C1CCCCC1', 'c1ccccc1', 'Co', 'CO', 'AaBb', 'aabb'];
  expect(read(`a,yield\n${levels.map((level) => `${level},1`).join('\n')}`).factors).toEqual([
    { name: 'a', levels },
  ]);
});

test('many distinct numbers make a range, and a row counter is left out', () => {
  const { factors, notices } = read(
    `n,a,b,yield\n${Array.from({ length: 20 }, (_, i) => `${i + 1},${i / 4},${3 * i},1`).join('\n')}`,
  );
  expect(factors).toEqual([
    { name: 'a', range: [0, 4.75] },
    { name: 'b', range: [0, 57], step: 1 },
  ]);
  expect(notices).toEqual(['Left out column "n": it counts the rows.']);
});

test('any level survives the round trip through a sheet, and none is written as a formula', () => {
  const awkward = fc.constantFrom(
    '(+)-BINAP',
    '-20 °C',
    '=1+1',
    '@x',
    "'=x",
    '+',
    '007',
    'a,"b"',
    'two\nlines',
    'n/a',
    'a;b',
  );
  const level = fc.oneof(
    awkward,
    fc.string({ minLength: 1 }).filter((text) => text === text.trim()),
  );
  const property = fc.property(fc.uniqueArray(level, { minLength: 1, maxLength: 5 }), (levels) => {
    const definition = readDefinition({
      name: 'a',
      kind: 'factors',
      factors: [{ name: 'trial', levels }],
    });
    const trials = levels.map((trial, i) => ({
      id: i + 1,
      settings: { trial },
      informationGain: 1,
      status: 'pending' as const,
    }));
    const text = writeCsv(
      sheetOf(definition, trials).map((cells, i) => (i > 0 ? cells.with(2, -i) : cells)),
      'sheet.csv',
    );
    expect(text).not.toMatch(/^\d+,"?[-=+@]/m);
    const { observations } = readSheet(readCsv(Buffer.from(text), 'value'), definition);
    expect(observations).toEqual(
      trials.map(({ id, settings }) => ({ trial: id, settings, value: -id })),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('a workbook keeps its numbers exact and its text as text, beside text with decimal commas', async () => {
  const rows = [
    ['Screen 4', '', ''],
    ['ligand', 'dose', 'yield'],
    ['=1+1', 1.234, 0.1 + 0.2],
    ['(+)-BINAP', '2,5', -3],
  ];
  const table = await readTable((await writeTable(rows, 'sheet.xlsx')) as Uint8Array, 'yield');
  const { factors } = inferFactors(table, { response: 'yield' });
  const definition = readDefinition({
    name: 'a',
    kind: 'factors',
    factors,
    responses: [{ name: 'yield' }],
  });
  expect(readSheet(table, definition).observations).toEqual([
    { settings: { ligand: '=1+1', dose: 1.234 }, value: 0.1 + 0.2 },
    { settings: { ligand: '(+)-BINAP', dose: 2.5 }, value: -3 },
  ]);
  await expect(readTable(Buffer.from('PK\x03\x04rest'), 'yield')).rejects.toThrow(
    'cannot be read as an .xlsx workbook',
  );
});

test('a workbook can have more rows than a call can have arguments', async () => {
  const rows = [['item'], ...Array.from({ length: 150_000 }, (_, i) => [i + 1])];
  const table = await readTable((await writeTable(rows, 'items.xlsx')) as Uint8Array, 'item');
  expect(table.rows.at(-1)).toEqual({ number: 150_001, cells: ['150000'] });
});
