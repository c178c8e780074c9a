import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Plan, readPlan, shotsOfPlan } from '#formats';
import { mean } from '#numerics';
import { inParallel, kspace } from '#problems';
import { COMMAND } from '../../harness/installation.js';
import { onAllCores, peakMegabytesOf } from '../support.js';
import { MODEL } from './protocol.js';

export interface Planned {
  readonly trajectory: Plan['trajectory'];
  readonly shots: readonly number[];
  readonly seconds: number;
  readonly megabytes?: number;
}

/** `sonde kspace plan`, start-up included, on all cores. */
export async function planned(scans: readonly string[], flags: string): Promise<Planned> {
  const folder = mkdtempSync(join(tmpdir(), 'sonde-bench-'));
  const out = join(folder, 'plan.json');
  const start = performance.now();
  const args = [COMMAND, 'kspace', 'plan', ...scans, ...flags.split(' '), '--out', out];
  const child = spawn(process.execPath, args, { stdio: 'ignore' });
  let megabytes: number | undefined;
  const watch = setInterval(() => (megabytes = peakMegabytesOf(child.pid!) || megabytes), 100);
  await once(child, 'exit');
  clearInterval(watch);
  const seconds = (performance.now() - start) / 1000;
  const plan = readPlan(readFileSync(out));
  rmSync(folder, { recursive: true });
  return { trajectory: plan.trajectory, shots: shotsOfPlan(plan), seconds, megabytes };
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
