import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readCfl, readNpy, writeCfl, writeNpy } from '#formats';
import { Study } from '#loop';
import { Matrix } from '#numerics';
import { kspace, runHere } from '#problems';
import { describe, expect, test } from 'vitest';
import { relativeGap } from './support/algebra.js';
import { phantom, scanner, SETTINGS } from './support/phantom.js';
import { folderWith, serve, sonde, sondeJson, words } from './support/service.js';
import { needData, needProgram, repository } from './support/tools.js';

const npyOf = ({ rows, columns, real }) => writeNpy({ shape: [rows, columns], real }, 'float64');

describe.concurrent('k-space', () => {
  test('the command plans as one thread does, along either axis, and compares and reconstructs', async () => {
    const head = phantom(40, 32, 1);
    const turned = { rows: 32, columns: 40, real: new Matrix(40, 32, head.real).transposed().data };
    const { cwd, read } = folderWith({
      'a.npy': npyOf(head),
      'turned.npy': npyOf(turned),
      'b.npy': npyOf(phantom(40, 32, 2)),
    });
    const flags = '--lines 14 --center 4 --rounds 5';
    const plan = await sondeJson(
      cwd,
      words(`kspace plan a.npy ${flags} --out plan.json --mask mask.npy --mask mask.png`),
    );
    const settings = { ...SETTINGS, count: 14, center: 4, rounds: 5 };
    expect(JSON.parse(read('plan.json').toString())).toEqual({
      ...plan,
      lines: runHere(kspace.planShots({ ...settings, scans: [head] })),
    });

    const other = await sondeJson(
      cwd,
      words(`kspace plan turned.npy ${flags} --phase-axis 1 --out other.json --mask other.npy`),
    );
    expect(other.lines).toEqual(plan.lines);
    const mask = new Matrix(40, 32, readNpy(read('mask.npy')).real);
    expect(mask.toRows().map((row) => row[5])).toEqual(
      Array.from({ length: 40 }, (_, line) => Number(plan.lines.includes(line))),
    );
    expect(readNpy(read('other.npy')).real).toEqual(mask.transposed().data);

    const { masks } = await sondeJson(
      cwd,
      words('kspace compare plan.json b.npy --out comparison.png'),
    );
    expect(masks.map(({ name }) => name)).toEqual([
      'plan',
      'low-pass',
      'equispaced',
      'variable density',
    ]);
    expect(read('comparison.png').toString('latin1', 1, 4)).toBe('PNG');
    const { nrmse } = await sondeJson(
      cwd,
      words('kspace reconstruct turned.npy --plan other.json --out image.npy --uncertainty sd.npy'),
    );
    expect(kspace.relativeError(readNpy(read('image.npy')).real, turned.real)).toBeCloseTo(
      nrmse,
      5,
    );
    expect(readNpy(read('sd.npy')).shape).toEqual([32, 40]);
  });

  test('bad files and flags get one line that names them, and no plan', async () => {
    const good = npyOf(phantom(16, 16, 1));
    const { cwd } = folderWith({
      'a.npy': good,
      'across.npy': writeNpy(
        { shape: [16, 16], real: new Float64Array(256).map((_, i) => i % 2) },
        'complex64',
      ),
      'cut.npy': good.subarray(0, 500),
      'wide.npy': npyOf(phantom(16, 20, 1)),
      'nan.npy': npyOf({ rows: 16, columns: 16, real: phantom(16, 16, 1).real.with(17, NaN) }),
    });
    const failures = [
      ['cut.npy --lines 8', /cut\.npy: .*cut short/],
      ['nan.npy --lines 8', /nan\.npy: its value at \[1, 1\] is not a number/],
      [
        'a.npy wide.npy --lines 8',
        /wide\.npy: it has 16 lines of 20 samples, but a\.npy has 16 of 16/,
      ],
      ['a.npy --lines 17', /a\.npy: it has only 16 lines that may be measured/],
      ['a.npy --lines 8 --mask ./a.npy', /also reads or writes that file/],
      ['across.npy --lines 8 --kspace', /across\.npy: its empty lines run along the other axis/],
      ['a.npy --lines 8 --center 9', /--center is 9/],
      [
        'a.npy --lines 8 --kspace',
        /a\.npy: it is said to be k-space, but its values are not complex/,
      ],
    ];
    for (const [args, message] of failures) {
      const { code, stderr } = await sonde(
        cwd,
        words(`kspace plan --out plan.json ${String(args)}`),
      );
      expect([code, stderr.trim().split('\n').at(-1)]).toEqual([1, expect.stringMatching(message)]);
    }
    expect(readdirSync(cwd)).not.toContain('plan.json');
  });

  test('the best design never replaces the plan that is being judged', async () => {
    const plan = '{"lines":[0,7,8,9]}';
    const { cwd } = folderWith({ 'a.npy': npyOf(phantom(16, 16, 1)), 'plan.json': plan });
    const { stderr } = await sonde(cwd, words('kspace compare plan.json a.npy --best ./plan.json'));
    expect(stderr).toContain('that is the plan itself');
    expect(readFileSync(join(cwd, 'plan.json'), 'utf8')).toBe(plan);
  });

  test('Ctrl-C keeps the lines chosen so far', async () => {
    const { cwd, read } = folderWith({ 'a.npy': npyOf(phantom(32, 32, 1)) });
    const args = [
      join(repository, 'dist/bin/sonde.js'),
      ...words('kspace plan a.npy --lines 12 --center 2 --rounds 99999 --out plan.json'),
    ];
    const child = spawn(process.execPath, args, { cwd });
    child.stderr.on('data', (text) => text.includes('Exchanging') && child.kill('SIGINT'));
    expect((await once(child, 'exit'))[0]).toBe(130);
    expect(JSON.parse(read('plan.json').toString())).toMatchObject({
      complete: false,
      lines: expect.objectContaining({ length: 12 }),
    });
  });

  test('over HTTP, a scan is uploaded and planned on, and a scanner loop follows', async () => {
    const server = await serve();
    await server.post('', { name: 'head', kind: 'kspace', shape: [32, 24], center: 4 });
    const { data } = writeCfl({ shape: [1, 32, 24], real: phantom(32, 24, 1).real });
    expect(await server.upload('/head/scans?dimensions=1,32,24', data)).toMatchObject({
      status: 201,
      body: { scanCount: 1 },
    });
    expect(await server.upload('/head/scans?dimensions=1,32,99', data)).toMatchObject({
      status: 422,
      body: { detail: expect.stringContaining('cut short') },
    });

    const head = scanner(phantom(32, 24, 2), 100);
    for (const count of [8, 1, 5]) {
      const replayed = Study.replay((await server.get('/head/history')).history);
      const suggested = await server.post('/head/suggestions', { count });
      expect(suggested).toEqual(replayed.suggest({ count }));
      await server.post('/head/observations', {
        observations: suggested.trials.map(({ id, line }) => ({
          trial: id,
          value: head.measure(line),
        })),
      });
    }
    expect(await server.get('/head/posterior')).toMatchObject({
      converged: true,
      engine: 'double-loop',
      observationCount: 14,
    });
    const image = readNpy(
      new Uint8Array(await (await fetch(`${server.url}/v1/studies/head/image`)).arrayBuffer()),
    );
    const magnitude = image.real.map((real, i) => Math.hypot(real, image.imaginary[i]) / 100);
    expect(kspace.relativeError(magnitude, head.view.magnitude)).toBeLessThan(0.2);
  });

  test('the study commands take a scan, and a growing file of lines', async () => {
    const head = scanner(phantom(16, 16, 2));
    const filled = (lines) => {
      const plane = (part) =>
        Float64Array.from(
          Array.from({ length: 16 }, (_, line) =>
            lines.includes(line) ? head.measure(line)[part] : Array(16).fill(0),
          ).flat(),
        );
      return writeNpy(
        { shape: [16, 16], real: plane('real'), imaginary: plane('imaginary') },
        'complex64',
      );
    };
    const definition = 'name: head\nkind: kspace\nshape: [16, 16]\ncenter: 2';
    const { cwd, read } = folderWith({
      'head.yaml': definition,
      'a.npy': npyOf(phantom(16, 16, 1)),
      'k1.npy': filled([7, 8]),
      'k2.npy': filled([7, 8, 11]),
    });
    await sondeJson(cwd, words('create head.yaml'));
    await sondeJson(cwd, words('kspace add head a.npy'));
    await sondeJson(cwd, words('suggest head --count 2 --out lines.csv'));
    expect(read('lines.csv').toString()).toBe('trial,line\n1,8\n2,7\n');
    expect((await sondeJson(cwd, words('kspace observe head k1.npy'))).lines).toEqual([7, 8]);
    expect((await sondeJson(cwd, words('kspace observe head k2.npy'))).lines).toEqual([11]);
    await sondeJson(cwd, words('kspace show head --out study.npy'));
    await sondeJson(cwd, words('kspace reconstruct k2.npy --kspace --out direct.npy'));
    expect(read('study.npy')).toEqual(read('direct.npy'));
  });

  test("nothing from a DICOM file's header is stored, but its phase-encode axis", async (context) => {
    const bytes = readFileSync(needData(context, 'mri/t1_axial.dcm'));
    const server = await serve();
    await server.post('', { name: 'dicom', kind: 'kspace', shape: [320, 320] });
    expect((await server.upload('/dicom/scans', bytes)).status).toBe(201);
    const { history } = await server.get('/dicom/history');
    expect(history[1].scan).toEqual({
      domain: 'image',
      format: 'dicom',
      axes: [0, 1],
      fileShape: [320, 320],
      phaseAxis: 1,
      real: expect.objectContaining({ length: Math.ceil((320 * 320 * 4) / 3) * 4 }),
    });
  });

  test.for([
    [32, 32],
    [31, 27],
    [30, 34],
  ])(
    'BART takes our files of %i×%i, and agrees on the centre',
    async ([rows, columns], context) => {
      const program = needProgram(context, 'bart');
      const { real } = phantom(rows, columns, 1);
      const imaginary = real.map((value, i) => (value * (i % columns)) / columns);
      const { data, header } = writeCfl({ shape: [1, rows, columns], real, imaginary });
      const { cwd, read } = folderWith({ 'image.cfl': data, 'image.hdr': header });
      const bart = (args) => execFileSync(program, words(args), { cwd, stdio: 'ignore' });
      const planes = (name) => {
        const array = readCfl(read(`${name}.cfl`), read(`${name}.hdr`));
        return Float64Array.of(...array.real, ...array.imaginary);
      };
      const truth = Float64Array.of(...real, ...imaginary);

      bart('fft -u 6 image full');
      await sondeJson(
        cwd,
        words('kspace reconstruct full.cfl --kspace --noise 0.0001 --out back.cfl'),
      );
      expect(relativeGap(planes('back'), truth)).toBeLessThan(1e-4);

      await sondeJson(
        cwd,
        words(
          'kspace plan full --kspace --lines 18 --center 6 --rounds 3 --out plan.json --mask mask.cfl',
        ),
      );
      bart('fmac full mask sampled');
      bart(`ones 3 1 ${rows} ${columns} coil`);
      bart('pics -w 1 -u 0.015 -i 1000 -R T:6:0:2 sampled coil raw');
      // Along an odd axis, BART 0.8's pics puts the image one pixel further on than its own fft does, with another phase.
      bart(`circshift 1 ${(rows - (rows % 2)) % rows} raw half`);
      bart(`circshift 2 ${(columns - (columns % 2)) % columns} half theirs`);
      expect(
        await sondeJson(cwd, words('kspace reconstruct sampled.cfl --kspace --out ours.cfl')),
      ).toMatchObject({ shotCount: 18 });
      const [ours, theirs] = ['ours', 'theirs'].map((name) => kspace.magnitudeOf(planes(name)));
      expect(kspace.relativeError(ours, theirs)).toBeLessThan(0.03);
    },
  );
});
