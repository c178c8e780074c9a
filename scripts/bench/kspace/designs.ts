import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readPlan } from '#formats';
import { Study } from '#loop';
import { mean, Random } from '#numerics';
import { kspace } from '#problems';
import { COMMAND } from '../../harness/installation.js';
import { figure, peakMegabytesOf } from '../support.js';
import { yardstick } from './bart.js';
import {
  CENTER,
  errorOf,
  JUDGING_SLICES,
  PLANNING_SLICE,
  simulated,
  slicePath,
  sliceScan,
} from './protocol.js';

const COUNTS = [64, 96];
const EXPONENTS = [2, 4, 6];

interface Planned {
  readonly lines: readonly number[];
  readonly seconds: number;
  readonly megabytes?: number;
}

/** `sonde kspace plan`, start-up included, on all cores. */
async function plan(count: number, criterion: string): Promise<Planned> {
  const folder = mkdtempSync(join(tmpdir(), 'sonde-bench-'));
  const out = join(folder, 'plan.json');
  const start = performance.now();
  const flags = `--lines ${count} --center ${CENTER} --criterion ${criterion}`.split(' ');
  const child = spawn(
    process.execPath,
    [COMMAND, 'kspace', 'plan', slicePath(PLANNING_SLICE), ...flags, '--out', out],
    { stdio: 'ignore' },
  );
  let megabytes: number | undefined;
  const watch = setInterval(() => (megabytes = peakMegabytesOf(child.pid!) || megabytes), 100);
  await once(child, 'exit');
  clearInterval(watch);
  const planned = {
    lines: readPlan(readFileSync(out)).lines!,
    seconds: (performance.now() - start) / 1000,
    megabytes,
  };
  rmSync(folder, { recursive: true });
  return planned;
}

/** A scanner loop, four lines at a time, that never sees the truth. */
function acquire({ rows, columns, kspace: full }: kspace.Simulation, count: number): number[] {
  const samples = (row: number): number[] => [...full.subarray(row * columns, (row + 1) * columns)];
  const study = new Study({
    name: 'adaptive',
    kind: 'kspace',
    shape: [rows, columns],
    center: CENTER,
  });
  const lines: number[] = [];
  while (lines.length < count) {
    const due =
      lines.length === 0
        ? kspace.lowPass(rows, CENTER)
        : study.suggest({ count: 4 }).trials.map(({ line }) => line!);
    study.observe(
      due.map((line) => ({
        line,
        value: { real: samples(line), imaginary: samples(rows + line) },
      })),
    );
    lines.push(...due);
  }
  return lines;
}

export async function kspaceDesigns(): Promise<void> {
  const views = simulated(JUDGING_SLICES.map(sliceScan));
  const [{ rows }] = views;
  const { bart } = yardstick();
  const meanError = (lines: readonly number[]): number =>
    mean(views.map((view) => errorOf(view, lines)));
  const acquired = views.map((view) => acquire(view, Math.max(...COUNTS)));

  const results = [];
  for (const count of COUNTS) {
    const random = new Random('baseline', count);
    const draw = (exponent: number): number =>
      meanError(
        kspace.variableDensity(rows, kspace.lowPass(rows, CENTER), count, exponent, random),
      );
    const density = Math.min(
      ...EXPONENTS.map((exponent) => mean([0, 1, 2, 3, 4].map(() => draw(exponent)))),
    );
    const lowPass = meanError(kspace.lowPass(rows, count));
    const rowOf = (design: string, error: number, planned?: Planned): object => ({
      lines: count,
      design,
      NRMSE: figure(error),
      '÷ variable density': figure(error / density),
      '÷ low-pass': figure(error / lowPass),
      seconds: figure(planned?.seconds),
      '÷ bart': figure(planned && bart && planned.seconds / bart.seconds),
      'peak MB': figure(planned?.megabytes),
    });
    results.push(rowOf('low-pass', lowPass), rowOf('best variable density', density));
    for (const criterion of ['error', 'information-gain']) {
      const planned = await plan(count, criterion);
      results.push(rowOf(`plan: ${criterion}`, meanError(planned.lines), planned));
    }
    results.push(
      rowOf('adaptive', mean(views.map((view, i) => errorOf(view, acquired[i].slice(0, count))))),
    );
  }
  console.table(results);
}
