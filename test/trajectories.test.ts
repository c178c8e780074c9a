// Coils and trajectories from end to end, with BART standing in for the scanner.

import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readCfl, readPlan, writeCfl, writeNpy } from '#formats';
import { upTo } from '#numerics';
import { kspace } from '#problems';
import { describe, expect, test } from 'vitest';
import { phantom } from './support/phantom.js';
import { folderWith, serve, sonde, sondeJson, words } from './support/service.js';
import { needProgram } from './support/tools.js';

function lab(context) {
  const program = needProgram(context, 'bart');
  const { data, header } = writeCfl({ shape: [32, 32], real: phantom(32, 32, 1).real });
  const { cwd, read } = folderWith({ 'head.cfl': data, 'head.hdr': header });
  function magnitudeIn(name) {
    const { real, imaginary } = readCfl(read(`${name}.cfl`), read(`${name}.hdr`));
    return real.map((part, i) => Math.hypot(part, imaginary[i]));
  }
  return {
    cwd,
    read,
    bart: (...lines) =>
      lines.forEach((line) => execFileSync(program, words(line), { cwd, stdio: 'ignore' })),
    run: (line) => sondeJson(cwd, words(line)),
    errorOf: (name, truth = 'head') => kspace.relativeError(magnitudeIn(name), magnitudeIn(truth)),
  };
}

describe.concurrent('trajectories', () => {
  test('a fast plan for coils can calibrate them, and its lines alone give the image of the filled matrix', async (context) => {
    const { bart, run, errorOf, read } = lab(context);
    bart('phantom -k -s 4 -x 32 full');
    expect(
      (
        await run(
          'kspace plan full --kspace --lines 12 --rounds 1 --no-augment --out plan.json --mask mask.cfl',
        )
      ).center,
    ).toBe(6);
    await run('kspace export plan.json --out order.json');
    await run('kspace export plan.json --out path.cfl');
    bart('fmac full mask filled', 'phantom -k -s 4 -t path lines');
    await run('kspace reconstruct filled --kspace --out a.cfl');
    await run('kspace reconstruct lines --kspace --plan order.json --out b.cfl');
    expect(errorOf('b', 'a')).toBeLessThan(0.01);
    const { masks } = await run('kspace compare plan.json full --kspace --best best.json');
    expect(readPlan(read('best.json')).lines).toEqual(
      masks.toSorted((a, b) => a.nrmse - b.nrmse)[0].shots,
    );
  });

  test('a radial plan is exported, measured by bart nufft, and reconstructed in its units', async (context) => {
    const { cwd, bart, run, errorOf } = lab(context);
    expect(
      (
        await run(
          'kspace plan head.cfl --trajectory radial --shots 24 --no-augment --out plan.json',
        )
      ).angles,
    ).toHaveLength(24);
    await run('kspace export plan.json --out spokes.cfl');
    bart('nufft spokes head samples');
    await run('kspace reconstruct samples.cfl --kspace --plan plan.json --out planned.cfl');
    expect(errorOf('planned')).toBeLessThan(0.1);

    const supplied =
      'kspace reconstruct samples.cfl --trajectory spokes.cfl --matrix 32x32 --out supplied.cfl';
    expect((await sonde(cwd, words(supplied))).stderr).toContain(
      'give its --units, which are never guessed',
    );
    expect((await sonde(cwd, words(`${supplied} --units cycles/pixel`))).stderr).toContain(
      'check the units and the matrix',
    );
    await run(`${supplied} --units 1/fov`);
    expect(errorOf('supplied', 'planned')).toBeLessThan(1e-3);
  });

  test("BART's coils are planned on, and its pics takes our mask and sensitivities", async (context) => {
    const { bart, run, errorOf } = lab(context);
    bart(
      'phantom -x 32 -S 4 raw',
      'normalize 8 raw true',
      'fmac head true images',
      'fft -u 3 images full',
    );
    const plan = await run(
      'kspace plan full.cfl --kspace --lines 18 --center 10 --rounds 1 --no-augment --out plan.json --mask mask.cfl',
    );
    expect(plan.coils).toBe(4);
    bart('fmac full mask sampled');
    await run('kspace coils sampled.cfl --kspace --out maps.cfl');
    await run('kspace reconstruct sampled.cfl --kspace --out ours.cfl');
    await run('kspace reconstruct sampled.cfl --kspace --sensitivities true.cfl --out given.cfl');
    bart('pics -w 1 -u 0.015 -i 200 -R T:3:0:2 sampled maps theirs');
    for (const name of ['ours', 'given', 'theirs']) expect(errorOf(name), name).toBeLessThan(0.08);
  });

  test('a radial study suggests spokes, takes their samples, and gives the image', async (context) => {
    const { cwd, read, bart, run, errorOf } = lab(context);
    await run('kspace init spokes head.cfl --trajectory radial --no-augment');
    await run('suggest spokes --count 24');
    await run('kspace review spokes --out plan.json');
    await run('kspace export plan.json --out spokes.cfl');
    bart('nufft spokes head samples');
    expect((await run('kspace observe spokes samples.cfl')).shots).toHaveLength(24);
    await run('kspace show spokes --out image.cfl');
    expect(errorOf('image')).toBeLessThan(0.1);

    const shots = (await run('suggest spokes --count 6')).trials
      .map(({ shot }) => shot)
      .toSorted((a, b) => a - b);
    writeFileSync(
      join(cwd, 'more.json'),
      JSON.stringify({ ...readPlan(read('plan.json')), shots }),
    );
    await run('kspace export more.json --out more.cfl');
    bart('nufft more head later', 'join 2 later samples wrong', 'join 2 samples later grown');
    expect((await sonde(cwd, words('kspace observe spokes wrong.cfl'))).stderr).toContain(
      'does not begin with the stored shots',
    );
    expect((await run('kspace observe spokes grown.cfl')).shots).toEqual(shots);
  });

  test("a study keeps its scan's axes, for its sensitivities, its observations and its image", async (context) => {
    const { cwd, bart, run, errorOf } = lab(context);
    bart(
      'phantom -x 32 -S 4 raw',
      'normalize 8 raw true',
      'fmac head true images',
      'fft -u 3 images full',
    );
    expect((await sonde(cwd, words('kspace coils full.cfl --out maps.npy'))).stderr).toContain(
      'it looks like k-space',
    );
    await run('kspace coils full.cfl --kspace --out maps.npy');
    await run('kspace reconstruct full.cfl --kspace --sensitivities maps.npy --out direct.cfl');
    await run('kspace init turned full.cfl --kspace --phase-axis 0 --sensitivities true.cfl');
    await run('kspace observe turned full.cfl');
    await run('kspace show turned --out image.cfl');
    for (const name of ['direct', 'image']) expect(errorOf(name), name).toBeLessThan(0.05);
  });

  test('over HTTP, shots are read from a file in their units, chosen among, and exported', async () => {
    const server = await serve();
    const real = Float64Array.from(
      upTo(16).flatMap((line) => upTo(16).flatMap((i) => [(line - 8) / 16, (i - 8) / 16])),
    );
    const { body: trajectory } = await server.send(
      'POST',
      '/v1/trajectories/read?units=cycles/pixel&matrix=16,16',
      writeNpy({ shape: [16, 16, 2], real }, 'float32'),
      'application/octet-stream',
    );
    await server.post('', {
      name: 'own',
      kind: 'kspace',
      shape: [16, 16],
      trajectory,
      augment: false,
    });
    await server.upload(
      '/own/scans',
      writeNpy({ shape: [16, 16], real: phantom(16, 16, 1).real }, 'float32'),
    );
    const shots = (await server.post('/own/suggestions', { count: 5 })).trials.map(
      ({ shot }) => shot,
    );
    expect(shots).toContain(8);
    const exported = await fetch(`${server.url}/v1/studies/own/plan/export?order=center-out`);
    expect(readPlan(new Uint8Array(await exported.arrayBuffer())).shots).toEqual(
      shots.toSorted((a, b) => Math.abs(a - 8) - Math.abs(b - 8) || a - b),
    );
  });
});
