// Spirals, spokes and ky–kz points: planned on one person, and judged on others.

import { Random } from '#numerics';
import { kspace } from '#problems';
import { figure } from '../support.js';
import { type BartFolder, withBart } from './bart-folder.js';
import { meanError, planned } from './planned.js';
import {
  CENTER,
  JUDGING_SLICES,
  PLANNING_SLICE,
  simulated,
  slicePath,
  sliceScan,
} from './protocol.js';

const SPIRAL = '--trajectory spiral --fov 256 --max-gradient 40 --max-slew 150';
const SIDE = 256;
/** For `bart poisson`: its variable density, its calibration square, and elliptical scanning. */
const POISSON = [10, 15, 20, 25].flatMap((slope) => [
  `-V ${slope} -C ${CENTER}`,
  `-V ${slope} -C 40 -e`,
]);

type Rivals = (
  trajectory: kspace.Trajectory,
  count: number,
) => ReturnType<typeof kspace.standardsOf>;

/** Random ones get ten draws. */
const standards: Rivals = (trajectory, count) => {
  const [first, second] = [0, 1].map((seed) =>
    kspace.standardsOf({
      rows: SIDE,
      columns: SIDE,
      trajectory,
      count,
      hasCoils: false,
      center: CENTER,
      seed,
    }),
  );
  return first.map((each, i) =>
    each.masks.length > 1 ? { ...each, masks: [...each.masks, ...second[i].masks] } : each,
  );
};

async function judged(runs: readonly string[], rivalsOf: Rivals): Promise<void> {
  const views = simulated(JUDGING_SLICES.map(sliceScan));
  for (const flags of runs) {
    const { trajectory, shots, seconds, megabytes } = await planned(
      [slicePath(PLANNING_SLICE)],
      flags,
    );
    const error = await meanError(views, trajectory, [shots]);
    const results: object[] = [
      {
        design: 'plan',
        NRMSE: figure(error),
        seconds: figure(seconds),
        'peak MB': figure(megabytes),
      },
    ];
    for (const { name, setting = '', masks } of rivalsOf(trajectory, shots.length)) {
      const theirs = await meanError(views, trajectory, masks);
      results.push({
        design: `${name} ${setting}`,
        NRMSE: figure(theirs),
        'plan ÷ this': figure(error / theirs),
      });
    }
    console.log(flags);
    console.table(results);
  }
}

export const kspaceSpirals = (): Promise<void> =>
  judged(
    ['--shots 8', '--shots 4', '--shots 4 --widening 16'].map((flags) => `${SPIRAL} ${flags}`),
    standards,
  );

export const kspaceRadial = (): Promise<void> =>
  judged(
    [64, 32].map((count) => `--trajectory radial --shots ${count}`),
    standards,
  );

export const kspacePoints = (): Promise<void> =>
  judged(['--trajectory ky-kz --acceleration 8'], (trajectory, count) => [
    ...withBart((folder) =>
      POISSON.map((setting) => ({
        name: 'bart poisson',
        setting,
        masks: poisson(folder, setting, count),
      })).filter(({ masks }) => masks.length > 0),
    ),
    ...standards(trajectory, count).map((each) => ({ ...each, masks: each.masks.slice(0, 3) })),
  ]);

/** Its acceleration is tuned until it has a few points too many, which are then dropped from outside the centre. A steep density may never have enough. */
function poisson({ run, read }: BartFolder, flags: string, count: number): number[][] {
  const isCentral = (point: number): boolean =>
    Math.hypot(Math.floor(point / SIDE) - SIDE / 2, (point % SIDE) - SIDE / 2) < SIDE / 8;
  // Log count against log acceleration, by the secant method.
  let [last, level] = [{ level: NaN, excess: NaN }, 0];
  for (;;) {
    const acceleration = Math.exp(level).toFixed(4);
    run(`poisson -Y ${SIDE} -Z ${SIDE} -y ${acceleration} -z ${acceleration} ${flags} mask`);
    const { real } = read('mask');
    const points = [...real.keys()].filter((point) => real[point] !== 0);
    if (points.length >= count && points.length <= 1.02 * count) {
      const spare = new Random(1).shuffled(points.filter((point) => !isCentral(point)));
      return [kspace.without(points, spare.slice(0, points.length - count))];
    }
    if (level === 0 && points.length < count) return [];
    const excess = Math.log(points.length / (1.01 * count));
    const slope = Math.min((excess - last.excess) / (level - last.level) || -1.4, -0.7);
    [last, level] = [{ level, excess }, Math.max(level - excess / slope, 0)];
  }
}
