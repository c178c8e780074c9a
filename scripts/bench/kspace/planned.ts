import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Plan, readPlan, shotsOfPlan } from '#formats';
import { mean } from '#numerics';
import { inParallel, kspace } from '#problems';
import { type Cost, costOfCommand } from '../measuring.js';
import { onAllCores } from '../support.js';
import { MODEL } from './protocol.js';

export interface Planned extends Cost {
  readonly trajectory: Plan['trajectory'];
  readonly shots: readonly number[];
}

export async function planned(scans: readonly string[], flags: string): Promise<Planned> {
  const folder = mkdtempSync(join(tmpdir(), 'sonde-bench-'));
  const out = join(folder, 'plan.json');
  try {
    const cost = await costOfCommand([
      'kspace',
      'plan',
      ...scans,
      ...flags.split(' '),
      '--out',
      out,
    ]);
    const plan = readPlan(readFileSync(out));
    return { ...cost, trajectory: plan.trajectory, shots: shotsOfPlan(plan) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Over the views and the masks. */
export async function meanError(
  views: readonly kspace.Simulation[],
  trajectory: kspace.Trajectory,
  masks: readonly (readonly number[])[],
): Promise<number> {
  const trials = views.flatMap((view) =>
    masks.map((shots) => ({ view, shots, trajectory, model: MODEL })),
  );
  return mean((await onAllCores(inParallel(kspace.judge, trials))).map(({ nrmse }) => nrmse));
}
