import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scannerOptions } from '#formats';
import { describe, expect, test } from 'vitest';
import writeWorkbook from 'write-excel-file/node';
import { folderWith, scratchFolder, serve, sonde, sondeJson } from './support/service.js';
import { simulatedYield } from './support/studies.js';
import { needData, repository } from './support/tools.js';

const example = (name) => join(repository, 'examples', name);

describe.concurrent('the sonde command', () => {
  test('takes the example from a table to a report, and never overwrites a result', async () => {
    const cwd = scratchFolder();
    const study = await sondeJson(cwd, [
      'init',
      'demo',
      '--from',
      example('coupling-simulated.csv'),
      '--response',
      'yield',
    ]);
    expect(study.observationCount).toBe(12);
    await sondeJson(cwd, ['suggest', 'demo', '--count', '12', '--out', 'next.csv']);
    execFileSync(process.execPath, [example('simulate.js'), 'next.csv'], { cwd });
    const filled = readFileSync(join(cwd, 'next.csv'), 'utf8');

    const careless = await sonde(cwd, ['suggest', 'demo', '--out', 'next.csv']);
    expect(careless).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('holds 12 results that demo does not have'),
    });
    expect(readFileSync(join(cwd, 'next.csv'), 'utf8')).toBe(filled);

    expect(await sondeJson(cwd, ['observe', 'demo', 'next.csv'])).toMatchObject({
      revision: 4,
      added: 12,
    });
    expect((await sonde(cwd, ['report', 'demo'])).stdout).toMatch(
      /^ligand=XPhos +\+[\d.]+ +\+[\d.]+ to \+[\d.]+ +clear$/m,
    );
    const server = await serve(join(cwd, 'sonde-data'));
    expect(await sondeJson(cwd, ['report', 'demo'])).toEqual(await server.get('/demo/posterior'));
    expect((await sondeJson(cwd, ['suggest', 'demo', '--out', 'next.csv'])).trials[0].id).toBe(13);
  });

  test('runs a linear study from a definition, with rows that survive the sheet exactly', async () => {
    const { cwd } = folderWith({ 'rows.yaml': 'name: rows\nkind: linear\ndimension: 3\n' });
    await sondeJson(cwd, ['create', 'rows.yaml']);
    const { trials } = await sondeJson(cwd, ['suggest', 'rows', '--count', '3']);
    await sondeJson(cwd, ['cancel', 'rows', '3']);
    await sondeJson(cwd, ['pending', 'rows', '--out', 'rows.csv']);
    const sheet = join(cwd, 'rows.csv');
    writeFileSync(sheet, readFileSync(sheet, 'utf8').replaceAll(/,$/gm, ',0.5'));
    const { observations } = await sondeJson(cwd, ['observe', 'rows', 'rows.csv']);
    expect(observations.map(({ row }) => row)).toEqual(trials.slice(0, 2).map(({ row }) => row));
    expect((await sondeJson(cwd, ['list'])).studies).toMatchObject([{ name: 'rows', revision: 4 }]);
  });

  test('names the file, row and column of bad input in one line, and stores nothing', async () => {
    const header = 'ligand,base,temperature,concentration,yield\nXPhos,KOAc,80,0.1,5\n';
    const { cwd } = folderWith({
      'level.csv': `${header}\nBINAP,KOAc,80,0.1,5\n`,
      'column.csv': 'ligand,yield\nXPhos,5\n',
    });
    await sondeJson(cwd, ['create', example('coupling.yaml')]);
    const failures = [
      [
        ['observe', 'coupling', 'level.csv'],
        'level.csv: row 4, column "ligand": unknown level "BINAP"',
      ],
      [
        ['observe', 'coupling', 'column.csv'],
        'column.csv: there is no column "base", "temperature", "concentration"',
      ],
      [
        ['suggest', 'coupling', '--out', 'nowhere/next.csv'],
        'nowhere/next.csv: there is no such file or folder',
      ],
      [
        ['init', 'coupling', '--from', 'level.csv', '--response', 'yield'],
        'a study named "coupling" already exists',
      ],
      [['suggest', 'coupling', '--count', '2.5'], 'It must be a whole number from 1 to 1000'],
    ];
    for (const [args, message] of failures) {
      const { code, stdout, stderr } = await sonde(cwd, args);
      expect({ code, stdout, lines: stderr.trim().split('\n') }).toEqual({
        code: 1,
        stdout: '',
        lines: [expect.stringContaining(message as string)],
      });
    }
    expect((await sondeJson(cwd, ['list'])).studies).toMatchObject([{ revision: 1 }]);
  });

  test('corrects, retracts and revises', async () => {
    const cwd = scratchFolder();
    const run = (args) => sondeJson(cwd, args.split(' '));
    await sondeJson(cwd, [
      'init',
      'demo',
      '--from',
      example('coupling-simulated.csv'),
      '--response',
      'yield',
    ]);
    expect(await run('correct demo 1 --value=-5 --set temperature=85')).toMatchObject({
      value: -5,
      settings: { temperature: 85 },
    });
    await run('retract demo 2 --reason spilt');
    const { definition } = await run(
      'revise demo --goal optimize --direction min --add-level ligand=C=C --range temperature=60,140',
    );
    expect(definition.factors).toMatchObject([
      { levels: expect.arrayContaining(['C=C']) },
      {},
      { range: [60, 140] },
      {},
    ]);
    expect((await sonde(cwd, ['report', 'demo'])).stdout).toMatch(
      /^Best +seen \(observation 1\) +predicted\nyield +-5 /m,
    );
    expect((await sonde(cwd, ['observations', 'demo'])).stdout).toMatch(/^ 2 .*retracted$/m);
  });

  test('keeps one growing table in step, and suggests only its open rows', async () => {
    const { cwd } = folderWith({ 'lab.csv': 'a,b,y\nx,1,5\nz,2,6\nx,2,PENDING\nz,3,\n' });
    const run = (args) => sondeJson(cwd, args.split(' '));
    await run('init lab --from lab.csv --response y --only-listed');
    const { trials } = await run('suggest lab --count 3 --fix a=z --out next.xlsx');
    expect(trials.map(({ settings }) => settings)).toEqual([{ a: 'z', b: 3 }]);
    expect((await sonde(cwd, ['observe', 'lab', 'next.xlsx'])).stderr).toContain(
      'it has no results yet',
    );
    writeFileSync(join(cwd, 'lab.csv'), 'a,b,y\nx,1,5\nz,2,60\nx,2,PENDING\nz,3,7\n');
    expect((await sonde(cwd, ['observe', 'lab', 'lab.csv'])).stdout).toMatch(
      /Stored 1 observation; 1 had been stored before.\nCorrected observation 2: 6 is now 60/,
    );
    expect((await sonde(cwd, ['suggest', 'lab', '--out', 'lab.csv'])).stderr).toContain(
      'lab.csv exists',
    );
    expect((await run('pending lab')).trials).toEqual([]);
  });

  test('leaves no study behind when a table is refused', async () => {
    const { cwd } = folderWith({ 'bad.csv': 'a,y\nx,1\nz,NaN\n' });
    expect(
      (await sonde(cwd, ['init', 'a', '--from', 'bad.csv', '--response', 'y'])).stderr,
    ).toContain('row 3, column "y": "NaN" is not a number');
    expect(existsSync(join(cwd, 'sonde-data'))).toBe(false);
  });

  test('blames a bad name on no file', async () => {
    const { cwd } = folderWith({ 't.csv': 'a,y\nx,1\nz,2\n' });
    for (const args of [
      ['init', 'my study', '--from', 't.csv', '--response', 'y'],
      ['kspace', 'init', 'my study', 't.csv'],
      ['import', 't.csv', '--name', 'my study'],
    ])
      expect((await sonde(cwd, args)).stderr).toMatch(
        /^error: The name "my study" must be 1 to 100/,
      );
    expect(existsSync(join(cwd, 'sonde-data'))).toBe(false);
  });

  test('tells of a corrected task, and refuses a revision that it would not make', async () => {
    const { cwd } = folderWith({ 't.csv': 'task,a,b,y\np,1,0,5\nq,0,1,7\n' });
    const run = (args) => sonde(cwd, args.split(' '));
    await run('init rows --from t.csv --response y --linear');
    expect((await run('correct rows 1 --task q')).stdout).toContain(
      'Corrected observation 1: task p is now q.',
    );
    expect(await run('revise rows --task p --direction min')).toMatchObject({
      code: 1,
      stderr: 'error: --direction is for a factors study, and rows is a linear study.\n',
    });
  });

  test.each([
    ['trial,a,y,notes\n1,x,,cloudy\n', 'has columns that lab does not keep: "notes"'],
    ['trial,a,y,\n1,x,,cloudy\n', 'has columns that lab does not keep: "4"'],
    ['trial,a,y,run order,notes\n1,x,,1,\n', undefined],
  ])('replaces the sheet %j only if nothing written in it is lost', async (sheet, refusal) => {
    const { cwd } = folderWith({ 't.csv': 'a,y\nx,1\nz,2\n', 'next.csv': sheet });
    await sonde(cwd, 'init lab --from t.csv --response y'.split(' '));
    const { stderr } = await sonde(cwd, 'suggest lab --replicates --out next.csv'.split(' '));
    expect(readFileSync(join(cwd, 'next.csv'), 'utf8') === sheet).toBe(refusal !== undefined);
    expect(stderr).toContain(refusal ?? '');
  });

  test("keeps a workbook's other worksheets, and a private file private", async () => {
    const { cwd } = folderWith({ 't.csv': 'a,y\nx,1\nz,2\n' });
    const run = (args) => sonde(cwd, args.split(' '));
    await run('init lab --from t.csv --response y');
    const path = join(cwd, 'lab.xlsx');
    const workbook = await writeWorkbook([
      {
        sheet: 'trials',
        data: [
          ['trial', 'a', 'y'],
          [1, 'x', null],
        ],
      },
      {
        sheet: 'raw',
        data: [
          ['peak', 'area'],
          [1, 830],
        ],
      },
    ]).toBuffer();
    writeFileSync(path, workbook);
    chmodSync(path, 0o600);
    expect((await run('suggest lab --out lab.xlsx')).stderr).toContain(
      'lab.xlsx has other worksheets: "raw"',
    );
    expect(readFileSync(path)).toEqual(workbook);

    expect((await run('suggest lab --replicates --out lab.xlsx --force')).code).toBe(0);
    expect(statSync(path).mode & 0o777).toBe(0o600);
    expect((await run('pending lab --out lab.xlsx')).code).toBe(0);
  });

  test("gives a sequence's true defaults in its help", async () => {
    const { stdout } = await sonde(scratchFolder(), ['kspace', 'export', '--help']);
    const told = stdout.split(/\n +--/).flatMap((entry) => {
      const [, flag, value] = /^(\S+).*?default:\s+"?([\w.]+)"?\)(?!,)/s.exec(entry) ?? [];
      return flag ? [[flag.replaceAll(/-(.)/g, (_, letter) => letter.toUpperCase()), value]] : [];
    });
    const { format: _, ...defaults } = scannerOptions.parse({});
    expect(Object.fromEntries(told)).toEqual(
      Object.fromEntries(Object.entries(defaults).map(([name, value]) => [name, String(value)])),
    );
  });

  test('backtests a simulated table, with its progress on stderr', async () => {
    const rows = ['XPhos', 'SPhos', 'PPh3', 'dppf'].flatMap((ligand) =>
      [90, 100, 110, 120].flatMap((temperature) =>
        ['a', 'b', 'c'].map((base) => [
          ligand,
          temperature,
          base,
          simulatedYield({ ligand, temperature, base }),
        ]),
      ),
    );
    const { cwd } = folderWith({
      'table.csv': `ligand,temperature,base,yield\n${rows.join('\n')}`,
    });
    const { stdout, stderr } = await sonde(
      cwd,
      'backtest table.csv --response yield --goal learn --budget 14 --batch 4 --repeats 10 --json'.split(
        ' ',
      ),
    );
    const { designed, random } = JSON.parse(stdout);
    expect(stderr).toContain('20/20');
    expect(designed.curve.map(({ runs }) => runs)).toEqual([4, 8, 12, 14]);
    expect(designed.rmse).toBeLessThan(random.rmse);
  });

  test('counts the runs to a good enough result, and scores limits and yes/no results', async () => {
    const rows = Array.from({ length: 60 }, (_, x) => {
      const y = 100 - (x - 41) ** 2 / 10;
      return [x * 1.5, y < 0 ? '<0' : y, x > 30 ? 'yes' : 'no'];
    });
    const { cwd } = folderWith({ 'table.csv': `dose,y,ok\n${rows.join('\n')}` });
    const args = (flags) =>
      `backtest table.csv --factors dose --budget 12 --batch 2 --repeats 5 ${flags}`.split(' ');

    const { designed, random } = await sondeJson(
      cwd,
      args('--response y --goal optimize --good-enough 100'),
    );
    expect(designed).toMatchObject({ successRate: 1, best: 100 });
    expect(designed.curve.find(({ successRate }) => successRate > 0.5).runs).toBe(
      2 * Math.ceil(designed.medianRuns / 2),
    );
    expect(random.successRate).toBeLessThan(1);

    const binary = await sondeJson(cwd, args('--response ok --goal predict'));
    expect(binary.designed.coverage).toBeNull();
    expect(binary.designed.rmse).toBeLessThan(0.25);
    expect((await sonde(cwd, args('--response y --response ok'))).stderr).toContain(
      'one response at a time',
    );
  });

  test('predicts the arylation table from 100 designed runs', async (context) => {
    const args = [
      'backtest',
      needData(context, 'lab/arylation.csv'),
      ...'--response yield --budget 100 --batch 10 --repeats 10'.split(' '),
    ];
    const { designed, random } = await sondeJson(scratchFolder(), args);
    expect(designed.rmse).toBeLessThan(Math.min(15.2, random.rmse));
  });
});
