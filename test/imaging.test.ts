import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readNpy, writeGreyPng } from '#formats';
import { Matrix } from '#numerics';
import { expect, test } from 'vitest';
import { relativeGap } from './support/algebra.js';
import { folderWith, serve, sonde, sondeJson, words } from './support/service.js';

const scene = Matrix.of(8, 16, (i, j) => (i > 3 && j > 7 ? 1 : 0.25));

test('patterns go out as an array, readings come back as a sheet, and the image has its orientation', async () => {
  const { cwd, read } = folderWith({});
  const { url, post } = await serve();
  const run = (text) => sondeJson(cwd, [...words(text), '--url', url]);
  await run('image init camera --shape 8,16 --patterns hadamard');
  await run('suggest camera --count 32');
  const { trials } = await run('image patterns camera --out patterns.npy');
  const { shape, real } = readNpy(read('patterns.npy'));
  expect(shape).toEqual([32, 8, 16]);
  const readings = new Matrix(32, 128, real).times(scene.data);
  writeFileSync(
    join(cwd, 'readings.csv'),
    ['trial,value', ...trials.map((id, i) => `${id},${readings[i]}`)].join('\n'),
  );
  await run('observe camera readings.csv');
  await run('image show camera --out image.npy --uncertainty sd.npy');
  const served = readNpy(
    new Uint8Array(await (await fetch(`${url}/v1/studies/camera/image`)).arrayBuffer()),
  );
  expect(served).toEqual(readNpy(read('image.npy')));
  expect([served.shape, served.imaginary]).toEqual([[8, 16], undefined]);
  expect(relativeGap(served.real, scene.data)).toBeLessThan(0.1);
  expect(readNpy(read('sd.npy')).real.every((sd) => sd > 0)).toBe(true);
  const candidates = [{ row: [...real.subarray(0, 128)] }];
  expect((await post('/camera/predictions', { candidates })).predictions[0].mean).toBeCloseTo(
    readings[0],
    1,
  );
  expect((await post('/camera/scores', { candidates })).scores[0].informationGain).toBeCloseTo(
    Math.LN2 / 2,
    1,
  );
  expect((await sonde(cwd, ['report', 'camera', '--url', url])).stdout).toContain(
    'sonde image show camera',
  );
});

test('a backtest senses a picture by simulation', async () => {
  const values = Matrix.of(32, 32, (i, j) => Number(Math.hypot(i - 12, j - 18) < 8)).data;
  const { cwd } = folderWith({ 'disc.png': writeGreyPng({ rows: 32, columns: 32, values }, 1) });
  const result = await sondeJson(
    cwd,
    words('image backtest disc.png --side 16 --batch 16 --repeats 2'),
  );
  expect(result.budget).toBe(64);
  expect(result.designed.means.error).toBeLessThan(
    Math.min(result.random.means.error, result['coarse-to-fine'].means.error),
  );
});
