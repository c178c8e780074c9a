// The measured eight-coil slice: plans that have seen only its sensitivities, and its reconstruction beside BART's.

import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { readCfl, readScan, type ScanFile } from '#formats';
import { Matrix, Random } from '#numerics';
import { kspace } from '#problems';
import { COMMAND } from '../../harness/installation.js';
import { bestSeconds } from '../measuring.js';
import { dataFile, figure, ONE_THREAD, onAllCores } from '../support.js';
import { magnitudeIn, withBart } from './bart-folder.js';
import { planned } from './planned.js';
import { DEFAULTS, PLANNING_SLICE, slicePath } from './protocol.js';

const SETTINGS = { ...DEFAULTS, coils: 8, center: 12 };
const OTHER_HEADS = ['a_axial_1', 'a_axial_2', 'c_axial_1'];
/** Wavelets and total variation, about the best weights. */
const PICS = ['0.002', '0.005', '0.01'].flatMap((weight) =>
  [30, 100].flatMap((steps) => [
    `-l1 -r ${weight} -i ${steps}`,
    `-R T:6:0:${weight} -u 0.05 -C 3 -i ${steps}`,
  ]),
);

function brainFile(): Required<ScanFile> {
  const [bytes, header] = ['cfl', 'hdr'].map((extension) =>
    readFileSync(dataFile(`mri/brain_8coil_kspace.${extension}`)),
  );
  return { bytes, header };
}

export async function kspaceCoils(): Promise<void> {
  const { scan: brain } = readScan(brainFile(), { kspace: true, phaseAxis: 2 });
  const scans = OTHER_HEADS.map(
    (name) =>
      readScan(
        { bytes: readFileSync(slicePath(name)) },
        { phaseAxis: 1, matrix: [brain.rows, brain.columns] },
      ).scan,
  );
  const results = [];
  for (const count of [44, 30]) {
    const shots = await onAllCores(kspace.planShots({ ...SETTINGS, scans, lender: brain, count }));
    const { verdicts } = await onAllCores(
      kspace.compareMasks({ ...SETTINGS, scans: [brain], shots }),
    );
    results.push(
      ...verdicts.map(({ name, setting = '', nrmse }) => ({
        lines: count,
        design: name,
        setting,
        NRMSE: figure(nrmse),
        'plan ÷ this': figure(verdicts[0].nrmse / nrmse),
      })),
    );
  }
  console.table(results);
  const { seconds, megabytes } = await planned([slicePath(PLANNING_SLICE)], '--coils 8 --lines 64');
  console.table([
    {
      plan: '64 of 256 lines, 8 simulated coils',
      seconds: figure(seconds),
      'peak MB': figure(megabytes),
    },
  ]);
}

/** Each side finds the sensitivities from the undersampled file. The truth is BART's own image from all the lines. */
export function kspaceCoilSpeed(): void {
  const { bytes, header } = brainFile();
  const full = readCfl(bytes, header);
  const [, columns, rows, coils] = full.shape;
  const lines = new Set(
    kspace.variableDensity(rows, kspace.lowPass(rows, 12), 44, 3, new Random(1)),
  );
  const [real, imaginary] = [full.real, full.imaginary!].map((plane) =>
    plane.map((value, i) => (lines.has(Math.floor(i / coils) % rows) ? value : 0)),
  );

  withBart(({ path, write, read, run }) => {
    write('full', full);
    write('sampled', { ...full, real, imaginary });
    for (const command of [
      'ecalib -m1 full maps',
      'fft -u -i 6 full images',
      'fmac -C -s8 images maps truth',
    ])
      run(command);
    const truth = magnitudeIn(read('truth'));
    const errorOf = (name: string): number => kspace.relativeError(magnitudeIn(read(name)), truth);
    const calibration = run('ecalib -m1 sampled maps', 3);
    const theirs = PICS.map((flags) => ({
      what: `bart ecalib, pics ${flags}`,
      seconds: calibration + run(`pics -S ${flags} sampled maps image`, 2),
      error: errorOf('image'),
    }));
    const best = theirs.reduce((a, b) => (b.error < a.error ? b : a));

    const args = 'kspace reconstruct sampled.cfl --kspace --phase-axis 2 --out ours.cfl'.split(' ');
    const seconds = bestSeconds(
      () => spawnSync(process.execPath, [COMMAND, ...args], { cwd: path, env: ONE_THREAD }),
      3,
    );
    const { scan } = readScan(
      { bytes: readFileSync(`${path}/sampled.cfl`), header },
      { kspace: true, phaseAxis: 2 },
    );
    let image: Float64Array = new Float64Array();
    const loaded = bestSeconds(() => {
      const acquisition = kspace.acquisitionOf({
        ...SETTINGS,
        rows,
        columns,
        measured: kspace.shotsOf(scan, columns, [...lines]),
      });
      image = kspace
        .magnitudeOf(kspace.reconstructImage({ acquisition }))
        .map((value) => value * acquisition.unit);
    }, 3);
    const ours = [
      { what: 'sonde kspace reconstruct, start-up included', seconds, error: errorOf('ours') },
      {
        what: 'the same in a running process',
        seconds: loaded,
        error: kspace.relativeError(new Matrix(rows, columns, image).transposed().data, truth),
      },
    ];
    console.table(
      [...theirs, ...ours].map((each) => ({
        what: each.what,
        seconds: figure(each.seconds),
        NRMSE: figure(each.error),
        "time ÷ BART's most accurate": figure(each.seconds / best.seconds),
      })),
    );
  });
}
