import { FormatError, type Placement, type Plan, planesOf, readPlan, shotsOfPlan } from '#formats';
import { Random, upTo } from '#numerics';
import { kspace, runHere } from '#problems';
import { aboutFile, withFile } from '../files.js';
import { runWork } from '../run-work.js';
import { counted, notify, print } from '../terminal.js';
import { geometryFrom, settingsFrom, type TrajectoryFlags } from './design.js';
import {
  holdsLinesAlone,
  type Measured,
  measuredOffGrid,
  measuredOnGrid,
  trajectoryIn,
} from './measured.js';
import { checkImagePaths, saveImage } from './outputs.js';
import { checkCoils, loadReferences, loadSensitivities } from './references.js';
import { axesOfSamples, type ImagingOptions, loadScans } from './scan-files.js';

interface ReconstructOptions extends ImagingOptions, Partial<TrajectoryFlags> {
  readonly plan?: string;
  readonly out: string;
  readonly uncertainty?: string;
}

interface Source {
  readonly acquisition: kspace.Acquisition & { unit: number };
  /** Absent for shots off the grid, whose file has no image's axes. */
  readonly placement?: Placement;
  /** Known when the acquisition is simulated from an image. */
  readonly truth?: Float64Array;
  readonly hasPhase: boolean;
}

export async function run(path: string, options: ReconstructOptions): Promise<void> {
  const { out, uncertainty: uncertaintyPath, seed } = options;
  await checkImagePaths([out, uncertaintyPath], [path, options.sensitivities, options.trajectory]);
  const plan = options.plan === undefined ? undefined : await withFile(options.plan, readPlan);
  const {
    placement = axesOfSamples(path),
    acquisition,
    truth,
    hasPhase,
  } = await sourceOf(path, options, plan);
  const { rows, columns, shots, unit } = acquisition;

  const result =
    uncertaintyPath === undefined
      ? undefined
      : await runWork(kspace.reconstruct(acquisition, seed));
  const image = result?.image ?? kspace.reconstructImage({ acquisition });
  const inUnits = (values: Float64Array): Float64Array => values.map((value) => value * unit);
  // A simulated phase is no part of the user's image.
  const planes = hasPhase ? planesOf(inUnits(image)) : { real: inUnits(kspace.magnitudeOf(image)) };
  await saveImage(out, { rows, columns, ...planes }, placement);
  if (result)
    await saveImage(
      uncertaintyPath!,
      { rows, columns, real: inUnits(result.uncertainty) },
      placement,
    );
  notify(kspace.imageWarnings(acquisition, result?.converged ?? true));

  const nrmse = truth && kspace.relativeError(kspace.magnitudeOf(image), truth);
  const { noun, full } = kspace.schemeOf(acquisition);
  const outcome = {
    image: out,
    uncertainty: uncertaintyPath,
    shotCount: shots.length,
    acceleration: full / shots.length,
    simulated: Boolean(truth),
    nrmse,
  };
  print(options, { ...outcome, converged: result?.converged, changes: result?.changes }, () => [
    `Reconstructed from ${counted(shots.length, noun)} of ${full}${nrmse === undefined ? '' : `, simulated from the image: NRMSE ${nrmse.toFixed(4)}`}.`,
    `Wrote ${[out, uncertaintyPath].filter(Boolean).join(' and ')}.`,
  ]);
}

async function sourceOf(
  path: string,
  options: ReconstructOptions,
  plan: Plan | undefined,
): Promise<Source> {
  const { trajectory: file, matrix } = options;
  if (file !== undefined) {
    if (!matrix) throw new Error('--trajectory needs --matrix, which is never guessed.');
    const geometry = await geometryFrom(
      { ...options, trajectory: file },
      { rows: matrix[0], columns: matrix[1] },
    );
    if (geometry.trajectory.type !== 'supplied')
      throw new Error(`--trajectory is a file here. For a ${file} plan, give --plan.`);
    return measured(
      path,
      options,
      geometry,
      await measuredOffGrid(path, geometry, upTo(kspace.schemeOf(geometry).count)),
    );
  }
  const planned = plan?.shape && kspace.geometryOf({ ...plan, shape: plan.shape });
  if (
    options.kspace &&
    planned &&
    (!kspace.schemeOf(planned).onGrid || (await holdsLinesAlone(path, plan)))
  )
    return measured(
      path,
      options,
      planned,
      await measuredOffGrid(path, planned, shotsOfPlan(plan)),
    );

  const [{ scan, placement }] = await loadScans(path, options, plan).catch((error: Error) => {
    if (!planned || kspace.schemeOf(planned).onGrid) throw error;
    throw new Error(`${error.message}. If it holds measured shots, give --kspace.`, {
      cause: error,
    });
  });
  if (scan.domain === 'kspace' && !(planned && !kspace.schemeOf(planned).onGrid)) {
    const trajectory = plan?.trajectory ?? (await aboutFile(path, async () => trajectoryIn(scan)));
    const shots = await aboutFile(path, async () =>
      measuredOnGrid(scan, trajectory, plan && shotsOfPlan(plan)),
    );
    return measured(
      path,
      options,
      { rows: scan.rows, columns: scan.columns, trajectory },
      shots,
      placement,
    );
  }
  if (!plan)
    throw new Error(
      `${path} is taken for an image, so --plan must say which lines to keep. If it is k-space, give --kspace.`,
    );
  return simulated(path, options, plan);
}

async function measured(
  path: string,
  options: ImagingOptions,
  geometry: kspace.Geometry,
  shots: Measured,
  placement?: Placement,
): Promise<Source> {
  const sensitivities = await loadSensitivities(options, geometry, placement);
  await checkCoils(
    path,
    shots.coils,
    sensitivities ? (sensitivities.coils ?? 1) : (options.coils ?? shots.coils),
  );
  return aboutFile(path, async () => {
    const acquisition = kspace.acquisitionOf({
      ...settingsFrom(options, {}),
      ...geometry,
      ...shots,
      sensitivities,
    });
    if (acquisition.isUncalibrated)
      throw new FormatError(`${kspace.UNCALIBRATED}; or give --sensitivities`);
    return { acquisition, placement, hasPhase: true };
  });
}

async function simulated(path: string, options: ImagingOptions, plan: Plan): Promise<Source> {
  const { placement, ...references } = await loadReferences([path], options, plan);
  const settings = settingsFrom(options, { trajectory: plan.trajectory });
  const [reference] = await aboutFile(path, async () =>
    runHere(kspace.referencesOf({ ...settings, ...references })),
  );
  const view = kspace.viewOf(
    reference,
    settings.model.noise,
    new Random(options.seed, 'reconstruct'),
  );
  return {
    acquisition: { ...kspace.acquire(view, shotsOfPlan(plan), settings), unit: reference.unit },
    placement,
    truth: view.magnitude,
    hasPhase: reference.hasPhase,
  };
}
