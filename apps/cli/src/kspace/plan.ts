import { planOf } from '#formats';
import { kspace } from '#problems';
import { runWork } from '../run-work.js';
import { notify, print } from '../terminal.js';
import { type DesignOptions, geometryFrom, settingsFrom } from './design.js';
import { checkImagePaths, checkPlanPath, saveImage, savePlan } from './outputs.js';
import { loadReferences } from './references.js';

const INTERRUPTED = 130;
const MOST_PRINTED = 500;

interface PlanOptions extends DesignOptions {
  readonly lines?: number;
  readonly shots?: number;
  readonly acceleration?: number;
  readonly rounds?: number;
  readonly out: string;
  readonly mask?: string[];
}

export async function run(paths: string[], options: PlanOptions): Promise<void> {
  const { criterion, seed, rounds, out, mask = [] } = options;
  if ((options.lines ?? options.shots ?? options.acceleration) === undefined)
    throw new Error('Give --lines, --shots or --acceleration.');
  await checkPlanPath(out);
  await checkImagePaths(mask, [...paths, options.sensitivities, options.trajectory]);
  const { placement, ...references } = await loadReferences(paths, options);
  const { scans, coils } = references;
  const geometry = await geometryFrom(options, scans[0]);
  const { rows, columns, trajectory } = geometry;
  const { count, center } = budgetOf(options, geometry, paths[0], coils);

  const settings = settingsFrom(options, { trajectory, center });
  const { shots, complete } = await untilInterrupted(
    kspace.planShots({ ...settings, ...references, count, rounds }),
  );
  const plan = planOf(geometry, shots, {
    coils,
    center,
    phaseAxis: placement.phaseAxis,
    scanFormat: placement.format,
    criterion,
    seed,
    simulatedPhase: !scans.every(kspace.hasPhase),
    complete,
  });
  const { noun, full } = kspace.schemeOf(geometry);
  await savePlan(out, plan);
  for (const path of mask)
    await saveImage(path, { rows, columns, real: kspace.maskOf(geometry, shots) }, placement);

  if (!complete) {
    notify([`Interrupted. ${out} has the ${shots.length} ${noun}s chosen so far.`]);
    process.exitCode = INTERRUPTED;
  }
  const listing = plan.angles?.map((angle) => `${angle}°`) ?? shots.toSorted((a, b) => a - b);
  print(options, plan, () => [
    `${shots.length} of ${full} ${noun}s: ${plan.acceleration.toFixed(2)} times faster.${plan.lines ? ` They lie along axis ${placement.phaseAxis}, and line ${rows >> 1} is k = 0.` : ''}`,
    ...(plan.points || listing.length > MOST_PRINTED ? [] : [listing.join(' ')]),
    `Wrote ${[out, ...mask].join(', ')}. Judge it on other scans: sonde kspace compare ${out} SCAN… --out comparison.png`,
  ]);
}

function budgetOf(
  options: PlanOptions,
  geometry: kspace.Geometry,
  path: string,
  coils: number = 1,
): { count: number; center: number } {
  const scheme = kspace.schemeOf(geometry);
  const { noun, full, allowed } = scheme;
  const count =
    options.lines ?? options.shots ?? Math.max(Math.round(full / options.acceleration!), 1);
  if (count > allowed.length)
    throw new Error(
      `${path}: it has only ${allowed.length} ${noun}s that may be measured, and ${count} are asked for`,
    );
  const { center = kspace.defaultCenter(geometry.trajectory, count, coils) } = options;
  const central = scheme.central(center).length;
  if (central > count)
    throw new Error(
      `--center is ${center}, which takes ${central} ${noun}s, but the whole plan has only ${count}.`,
    );
  if (coils > 1 && scheme.onGrid && center < kspace.NARROWEST_CALIBRATION)
    notify([
      `A centre of ${center} is too narrow to find the coils' sensitivities, which takes ${kspace.NARROWEST_CALIBRATION}. Reconstructing will need --sensitivities, from a scan of their own.`,
    ]);
  return { count, center };
}

async function untilInterrupted(
  planning: ReturnType<typeof kspace.planShots>,
): Promise<{ shots: readonly number[]; complete: boolean }> {
  const interruption = new AbortController();
  const interrupt = (): void => interruption.abort();
  // Kept for good: npx passes on a Ctrl-C that the terminal has also sent here.
  process.on('SIGINT', interrupt);
  let soFar: readonly number[] = [];
  try {
    const shots = await runWork(planning, {
      signal: interruption.signal,
      onProgress: (progress) => (soFar = progress.shots ?? soFar),
    });
    return { shots, complete: true };
  } catch (error) {
    if (error !== interruption.signal.reason) throw error;
    if (soFar.length === 0)
      throw new Error('Interrupted before anything was chosen.', { cause: error });
    return { shots: soFar, complete: false };
  }
}
