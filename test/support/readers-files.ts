// Small simulated stand-ins for the files that each page of the manual takes its reader to have.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeCfl, writeNpy, writeTable } from '#formats';
import { Random, upTo } from '#numerics';
import { phantom } from './phantom.js';
import { repository } from './tools.js';

const exampleRows = (name) =>
  readFileSync(join(repository, 'examples', name), 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split(','));
const lines = (rows, separator = ',') => rows.map((row) => row.join(separator)).join('\n');
const head = (rows, columns, seed = 1) =>
  writeNpy({ shape: [rows, columns], real: phantom(rows, columns, seed).real }, 'float32');

function cfl(name, shape, valueAt) {
  const real = new Float64Array(shape.reduce((a, b) => a * b)).map((_, i) => valueAt(i));
  const { data, header } = writeCfl({ shape, real });
  return { [`${name}.cfl`]: data, [`${name}.hdr`]: header };
}

/** Of a blob, with every line or only the middle ones. */
const kspace = (name, count, coils, reach = count) =>
  cfl(name, [8, count, 1, coils], (i) => {
    const [kx, ky] = [
      Math.floor(i / coils / count) - 4,
      (Math.floor(i / coils) % count) - count / 2,
    ];
    return Math.abs(ky) < reach ? 1 / (1 + (kx - (i % coils)) ** 2 + ky ** 2) : 0;
  });

const expression = (count, seed) =>
  lines(
    [
      ['G1', 'G2', 'G3'],
      ...upTo(count).map((i) =>
        [...new Random(seed, i).normals(3)].map((each, j) =>
          count > 1 && i === j ? seed : 1 + each / 10,
        ),
      ),
    ],
    '\t',
  );

export const READERS_FILES = {
  'docs/tables.md': async () => ({
    'runs.xlsx': await writeTable(exampleRows('coupling-simulated.csv'), 'runs.xlsx'),
  }),
  'docs/command.md': async () => ({
    'runs.xlsx': await writeTable(
      exampleRows('coupling-simulated.csv').map((row, i) => [
        ...row,
        ...(i === 0 ? ['impurity', 'day'] : [i / 10, i < 7 ? 'Monday' : 'Tuesday']),
      ]),
      'runs.xlsx',
    ),
  }),
  'docs/automation.md': () => ({
    'measure.py': 'import json\nprint(json.loads(input())["temperature"] / 2)',
  }),
  'docs/pools.md': () => ({
    'more.csv': lines(
      exampleRows('parts-simulated.csv')
        .slice(0, 3)
        .map((row, i) => (i > 0 ? row.with(0, `new ${i}`) : row)),
    ),
  }),
  'docs/networks.md': () => ({
    'wildtype.tsv': expression(1, 1),
    'knockouts.tsv': expression(3, 0),
    'knockdowns.tsv': expression(3, 0.5),
  }),
  'docs/imaging.md': () => ({
    'readings.csv': lines([['trial', 'value'], ...upTo(8).map((i) => [i + 1, 1 / (i + 1)])]),
  }),
  'docs/kspace.md': () => ({
    'a.npy': head(72, 8),
    'b.npy': head(72, 8, 2),
    'c.npy': head(72, 8, 3),
    ...kspace('undersampled', 16, 1, 5),
  }),
  'docs/coils.md': () => ({
    'a.npy': head(66, 8),
    ...kspace('full', 48, 2),
    ...kspace('sampled', 48, 2, 10),
  }),
  'docs/trajectories.md': () => ({
    'a.npy': head(32, 32),
    ...cfl(
      'shots',
      [3, 8, 20],
      (i) =>
        [Math.cos(i % 20), Math.sin(i % 20), 0][Math.floor(i / 160)] *
        ((Math.floor(i / 20) % 8) - 4),
    ),
    ...cfl('samples', [1, 8, 20], (i) => 1 / (1 + (Math.floor(i / 20) - 4) ** 2)),
  }),
};
