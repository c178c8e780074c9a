// Raw files as other programs write them: Debian's ismrmrd-tools, and h5py.

import { execFileSync, spawnSync } from 'node:child_process';
import { FormatError, readNpy, readScans } from '#formats';
import { Random } from '#numerics';
import { kspace } from '#problems';
import { expect, test } from 'vitest';
import { relativeGap } from './support/algebra.js';
import { folderWith, sonde, sondeJson, words } from './support/service.js';
import { needProgram, needTool } from './support/tools.js';

const PYTHON = process.env.SONDE_PYTHON ?? '/usr/bin/python3';
const PRELUDE = `
import h5py, numpy as np
def fft(x, axes):
    return np.fft.fftshift(np.fft.fftn(np.fft.ifftshift(x, axes), axes=axes, norm='ortho'), axes)
def normals(*shape):
    return np.random.default_rng(1).normal(size=(*shape, 2)) @ [1, 1j]
`;

function python(context, cwd, program) {
  needTool(context, spawnSync(PYTHON, ['-c', PRELUDE]).status === 0, 'h5py');
  execFileSync(PYTHON, ['-c', PRELUDE + program], { cwd });
}

const planes = ({ real, imaginary }) => [...real, ...imaginary];

test("an ISMRMRD file gives its writer's own phantom, without the oversampling", async (context) => {
  const { cwd, read } = folderWith({});
  const generate = needProgram(context, 'ismrmrd_generate_cartesian_shepp_logan');
  execFileSync(generate, words('-m 32 -c 4 -C -n 0.002 -o raw.h5'), { cwd });
  python(
    context,
    cwd,
    `
file = h5py.File('raw.h5')['dataset']
phantom, maps = [file[name][0].view(np.complex64) for name in ('phantom', 'csm')]
np.save('truth.npy', np.linalg.norm(phantom * maps, axis=0))`,
  );

  const [{ scan, notices }] = await readScans({ bytes: read('raw.h5') }, {});
  expect(scan).toMatchObject({ rows: 32, columns: 32, coils: 4, domain: 'kspace' });
  expect(scan.noise.real.length).toBeGreaterThan(0);
  expect(notices.join()).toContain('64 samples became 32');
  await sondeJson(cwd, words('kspace reconstruct raw.h5 --noise 0.001 --out image.npy'));
  const image = readNpy(read('image.npy'));
  // The file's readout is its first axis, and the writer's last.
  const magnitude = kspace
    .magnitudeOf(Float64Array.from(planes(image)))
    .map((_, i, all) => all[32 * (i % 32) + (i >> 5)]);
  expect(kspace.relativeError(magnitude, readNpy(read('truth.npy')).real)).toBeLessThan(0.03);

  const { cwd: other } = folderWith({ 'cut.h5': read('raw.h5').subarray(0, 9000) });
  expect((await sonde(other, words('kspace reconstruct cut.h5 --out image.npy'))).stderr).toContain(
    'cut.h5: it is cut short',
  );
});

test('a fastMRI file gives the slices asked for, and a file of neither kind is refused', async (context) => {
  const { cwd, read } = folderWith({});
  python(
    context,
    cwd,
    `
images = normals(3, 2, 24, 10)
space = lambda name, x: f'<{name}><matrixSize><x>{x}</x><y>10</y><z>1</z></matrixSize></{name}>'
with h5py.File('knee.h5', 'w') as file:
    file.create_dataset('kspace', data=fft(images, (2, 3)).astype(np.complex64), compression='gzip')
    file['ismrmrd_header'] = f'<ismrmrdHeader><encoding>{space("encodedSpace", 24)}{space("reconSpace", 12)}</encoding></ismrmrdHeader>'
for index in (0, 2):
    np.save(f'{index}.npy', fft(images[index, :, 6:18], (1, 2)).transpose(0, 2, 1).copy())
h5py.File('other.h5', 'w')['image'] = images`,
  );

  const scans = await readScans({ bytes: read('knee.h5') }, { slices: [0, 2] });
  expect(scans[0].scan).toMatchObject({ rows: 10, columns: 12, coils: 2 });
  for (const [i, name] of ['0.npy', '2.npy'].entries())
    expect(relativeGap(planes(scans[i].scan), planes(readNpy(read(name))))).toBeLessThan(1e-6);
  await expect(readScans({ bytes: read('other.h5') }, {})).rejects.toThrow(
    'it is HDF5, but has neither',
  );
});

test('a slice of 3-D k-space is the ky–kz plane of that position along the readout', async (context) => {
  const { cwd, read } = folderWith({});
  python(
    context,
    cwd,
    `
volume = normals(9, 10, 12)
np.save('volume.npy', fft(volume, (0, 1, 2)))
np.save('plane.npy', fft(volume[2], (0, 1)))`,
  );
  const [{ scan }] = await readScans(
    { bytes: read('volume.npy') },
    { kspace3d: true, sliceAxis: 0, slice: 2 },
  );
  expect(relativeGap(planes(scan), planes(readNpy(read('plane.npy'))))).toBeLessThan(1e-12);
});

test('damaged raw files are refused, even one that loops, and spoil no later reading', async (context) => {
  const { cwd, read } = folderWith({});
  execFileSync(
    needProgram(context, 'ismrmrd_generate_cartesian_shepp_logan'),
    words('-m 16 -c 2 -o raw.h5'),
    { cwd },
  );
  const outcomeOf = (damage) => {
    const bytes = read('raw.h5');
    damage(bytes);
    return readScans({ bytes }, {}).then(
      () => 'read',
      (error) => (error instanceof FormatError ? error.message : Promise.reject(error)),
    );
  };
  const random = new Random('raw');
  for (let i = 0; i < 8; i++)
    await outcomeOf((bytes) => bytes.set([random.index(256), 1], random.index(3000)));
  // A heap whose first object has no length.
  const looping = (bytes) => bytes.fill(0, bytes.indexOf('GCOL') + 16, bytes.indexOf('GCOL') + 32);
  expect(await outcomeOf(looping)).toContain('reading it does not end');
  expect(await outcomeOf(() => {})).toBe('read');
});
