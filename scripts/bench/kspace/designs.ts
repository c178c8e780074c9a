import { Study } from '#loop';
import { mean, Random } from '#numerics';
import { kspace } from '#problems';
import { figure } from '../support.js';
import { yardstick } from './bart.js';
import { type Planned, planned as plan } from './planned.js';
import {
  CENTER,
  errorOf,
  JUDGING_SLICES,
  measuredLines,
  PLANNING_SLICE,
  simulated,
  slicePath,
  sliceScan,
} from './protocol.js';

const COUNTS = [64, 96];
const EXPONENTS = [2, 4, 6];

/** A scanner loop, four lines at a time, that never sees the truth. */
function acquire(view: kspace.Simulation, count: number): number[] {
  const { rows, columns } = view;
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
    study.observe(measuredLines(view, due));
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
      const planned = await plan(
        [slicePath(PLANNING_SLICE)],
        `--lines ${count} --center ${CENTER} --criterion ${criterion}`,
      );
      results.push(rowOf(`plan: ${criterion}`, meanError(planned.shots), planned));
    }
    results.push(
      rowOf('adaptive', mean(views.map((view, i) => errorOf(view, acquired[i].slice(0, count))))),
    );
  }
  console.table(results);
}
