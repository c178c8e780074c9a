import { readResults, readStudy, sheetOf, tableStudyOptions, writeSheet } from '#formats';
import { readDefinition, type Trial } from '#loop';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import writeWorkbook from 'write-excel-file/node';

const definition = readDefinition({
  name: 'a',
  kind: 'factors',
  factors: [
    { name: 'ligand', levels: ['(+)-BINAP', 'XPhos'] },
    { name: 'temperature', unit: '°C', range: [-20, 100] },
  ],
  blocks: ['plate'],
  responses: [{ name: 'yield' }, { name: 'ee' }, { name: 'solid', type: 'binary' }],
});
const read = (text, options = {}) => readResults(definition, Buffer.from(text), options);
const resultOf = async (column, cell) => (await read(`trial;${column}\n1;${cell}`)).observations[0];

test.each([
  ['<0.1', { value: { yield: 0.1 }, censored: { yield: 'below' } }],
  ['≤ 0,1', { value: { yield: 0.1 }, censored: { yield: 'below' } }],
  ['>99%', { value: { yield: 99 }, censored: { yield: 'above' } }],
  ['>= 1e3', { value: { yield: 1000 }, censored: { yield: 'above' } }],
  ['12,5 ± 0,5', { value: { yield: 12.5 }, sd: { yield: 0.5 } }],
  ['0', { value: { yield: 0 } }],
])('the cell %s is read', async (cell, result) => {
  expect(await resultOf('yield', cell)).toEqual({ trial: 1, settings: {}, ...result });
});

test('yes and no are read in their usual spellings', async () => {
  for (const [yes, no] of ['Yes no', 'TRUE FALSE', 'y N', '1 0', 'pass fail', 'passed failed'].map(
    (pair) => pair.split(' '),
  )) {
    const { observations } = await read(`trial,solid\n1,${yes}\n2,${no}`);
    expect(observations.map(({ value }) => value)).toEqual([{ solid: true }, { solid: false }]);
  }
});

test.each([
  ['yield', 'trace', '"trace" is not a number; write the detection limit, as in "<0.1"'],
  ['yield', 'n.d.', '"n.d." is not a number; write the detection limit'],
  ['yield', '<LOD', '"<LOD" is not a number; write the detection limit'],
  ['yield', 'overflow', '"overflow" is not a number; write the limit that it exceeds'],
  ['yield', '<1,234', '"1,234" could be 1234 or 1.234; give --decimal'],
  ['solid', 'maybe', '"maybe" is neither yes nor no'],
  ['solid', 'failed', '"failed" could be a no, or a run that gave no result'],
])('%s = %s is refused, with the way to settle it', async (column, cell, message) => {
  await expect(resultOf(column, cell)).rejects.toThrow(`row 2, column "${column}": ${message}`);
});

test('a limit shows the decimal mark of its column', async () => {
  const { observations } = await read('trial;yield\n1;1,234\n2;<0,1');
  expect(observations[0].value).toEqual({ yield: 1.234 });
});

test('a row may have some of its results, none yet, or none to come', async () => {
  const sheet = await read(
    'trial,Plate,yield,SD yield,ee,solid\n1,P1,5,0.5,,\n2,,,,n/a,\n3,,Failed,,,\n4,,,,infeasible,\n5,,failed,,90,\n6,,,,,run failed',
  );
  expect(sheet.observations).toEqual([
    { trial: 1, settings: {}, value: { yield: 5 }, sd: { yield: 0.5 }, blocks: { plate: 'P1' } },
    { trial: 5, settings: {}, value: { ee: 90 } },
  ]);
  expect(sheet.endings).toEqual([
    { trial: 3, status: 'failed', row: 4 },
    { trial: 4, status: 'infeasible', row: 5 },
    { trial: 6, status: 'failed', row: 7 },
  ]);
  expect(sheet.notices).toContain('Skipped 1 row with no result.');
});

test.each(['yield sd', 'yield_std', 'Yield (SD)', 'sd of yield', 'yield SEM (%)', 'sd'])(
  'the column %s is the sd of the yield',
  async (heading) => {
    expect((await resultOf(`yield;${heading}`, '5;2')).sd).toEqual({ yield: 2 });
  },
);

describe('a unit', () => {
  test.each([
    'temperature (°C),yield\n1,80,5',
    'Temperature [degC],yield (%)\n1,80,5',
    'temperature / °C,yield\n1,80,5',
    'temperature （°C）,yield\n1,80,5',
    'temperature,yield\n1,80 °C,5',
    'temperature,yield\n,°C,%\n1,80,5',
  ])('is passed over in %j', async (text) => {
    expect((await read(`trial,${text}`)).observations).toEqual([
      { trial: 1, settings: { temperature: 80 }, value: { yield: 5 } },
    ]);
  });

  test("is refused if it is not the study's", async () => {
    await expect(read('trial,temperature (K),yield\n1,353,5')).rejects.toThrow(
      'column "temperature (K)" is in "K", but the study has it in "°C"',
    );
  });

  test('may be typed in any case, but milli is not mega', async () => {
    const responses = [{ name: 'stress', unit: 'MPa' }];
    const readIn = (unit) =>
      readResults(
        readDefinition({ ...definition, responses }),
        Buffer.from(`trial,stress (${unit})\n1,5`),
        {},
      );
    for (const unit of ['MPa', 'MPA', 'mpa'])
      expect((await readIn(unit)).observations).toMatchObject([{ value: 5 }]);
    await expect(readIn('mPa')).rejects.toThrow('is in "mPa", but the study has it in "MPa"');
  });
});

test('a misspelt heading is pointed out', async () => {
  expect(
    (await read('trial,ligand,temperature,plate,yield,e.e.,solid\n1,,,,5,90,')).notices,
  ).toEqual(['Found no column "ee", and did not read "e.e.".']);
});

test("a workbook's percentages read as they are shown", async () => {
  const workbook = await writeWorkbook([
    ['trial', 'yield', 'ee'],
    [1, { value: 0.07, format: '0%' }, { value: 0.01234, format: '0.0%' }],
    [2, { value: 85, format: '0"%"' }, 0.5],
  ]).toBuffer();
  expect((await read(workbook)).observations.map(({ value }) => value)).toEqual([
    { yield: 7, ee: 1.234 },
    { yield: 85, ee: 0.5 },
  ]);
});

test("a workbook's error is not taken for an empty cell", async () => {
  const parts = unzipSync(
    await writeWorkbook([
      ['trial', 'yield'],
      [1, 5],
    ]).toBuffer(),
  );
  const name = 'xl/worksheets/sheet1.xml';
  const broken = '<c r="B2" t="e"><f>1/0</f><v>#DIV/0!</v>';
  parts[name] = strToU8(strFromU8(parts[name]).replace(/<c r="B2".*?<\/v>/, broken));
  await expect(read(zipSync(parts))).rejects.toThrow(
    'row 2, column "yield": "#DIV/0!" is not a number',
  );
});

describe('a sheet of trials', () => {
  const trials = [
    { id: 1, runOrder: 2, settings: { ligand: '(+)-BINAP', temperature: -20 } },
    { id: 2, runOrder: 1, settings: { ligand: 'XPhos', temperature: 25 }, control: true },
  ] as unknown as Trial[];

  test('is in run order, marks its controls, and ends with its responses', async () => {
    expect(await writeSheet({ definition, trials, fileName: 'a.csv' })).toBe(
      'trial,ligand,temperature,run order,control,plate,yield,ee,solid\n' +
        '2,XPhos,25,1,yes,,,,\n' +
        '1,(+)-BINAP,-20,2,,,,,\n',
    );
  });

  test("keeps its own columns apart from a study's of the same name", () => {
    const clashing = readDefinition({
      name: 'a',
      kind: 'factors',
      factors: [{ name: 'Control', levels: [1, 2] }],
      blocks: ['trial'],
    });
    expect(sheetOf(clashing, trials)[0]).toEqual([
      'sonde trial',
      'Control',
      'run order',
      'sonde control',
      'trial',
      'value',
    ]);
  });

  test('makes a new study of its factors alone', async () => {
    const text =
      'trial,ligand,dose,run order,control,day,yield,ee\n2,a,1,1,yes,Mon,5,90\n1,b,2,2,,Tue,6,80';
    const study = await readStudy(
      'a',
      Buffer.from(text),
      tableStudyOptions.parse({ response: 'yield' }),
    );
    expect(study.definition.factors.map(({ name }) => name)).toEqual(['ligand', 'dose']);
  });
});
