import { type Plan, planesOf, readPlan, type ScanInFile } from '#formats';
import { Random } from '#numerics';
import { kspace } from '#problems';
import { aboutFile, withFile } from '../files.js';
import { runWork } from '../run-work.js';
import { notify, print } from '../terminal.js';
import { measuredLines } from './measured-lines.js';
import {
  checkImagePaths,
  type ImagingOptions,
  loadReferences,
  loadScan,
  modelOf,
  saveImage,
} from './scan-files.js';

interface ReconstructOptions extends ImagingOptions {
  readonly plan?: string;
  readonly out: string;
  readonly uncertainty?: string;
}

interface Source extends ScanInFile {
  readonly acquisition: kspace.Acquisition & { unit: number };
  /** Known when the acquisition is simulated from an image. */
  readonly truth?: Float64Array;
}

export async function run(path: string, options: ReconstructOptions): Promise<void> {
  const { out, uncertainty: uncertaintyPath, seed } = options;
  await checkImagePaths([out, uncertaintyPath], [path]);
  const plan = options.plan === undefined ? undefined : await withFile(options.plan, readPlan);
  const { scan, placement, acquisition, truth } = await (options.kspace ? measured : simulated)(
    path,
    options,
    plan,
  );
  const { rows, columns, lines, unit } = acquisition;

  const result =
    uncertaintyPath === undefined
      ? undefined
      : await runWork(kspace.reconstruct(acquisition, seed));
  const image = result?.image ?? kspace.reconstructImage({ acquisition });
  const inUnits = (values: Float64Array): Float64Array => values.map((value) => value * unit);
  // A simulated phase is no part of the user's image.
  const planes = kspace.hasPhase(scan)
    ? planesOf(inUnits(image))
    : { real: inUnits(kspace.magnitudeOf(image)) };
  await saveImage(out, { rows, columns, ...planes }, placement);
  if (result)
    await saveImage(
      uncertaintyPath!,
      { rows, columns, real: inUnits(result.uncertainty) },
      placement,
    );
  notify(kspace.imageWarnings(acquisition, result?.converged ?? true));

  const nrmse = truth && kspace.relativeError(kspace.magnitudeOf(image), truth);
  const outcome = {
    image: out,
    uncertainty: uncertaintyPath,
    lineCount: lines.length,
    size: rows,
    simulated: Boolean(truth),
    nrmse,
  };
  print(options, { ...outcome, converged: result?.converged, changes: result?.changes }, () => [
    `Reconstructed from ${lines.length} of ${rows} lines${nrmse === undefined ? '' : `, simulated from the image: NRMSE ${nrmse.toFixed(4)}`}.`,
    `Wrote ${[out, uncertaintyPath].filter(Boolean).join(' and ')}.`,
  ]);
}

async function measured(
  path: string,
  options: ImagingOptions,
  plan: Plan | undefined,
): Promise<Source> {
  const loaded = await loadScan(path, options, plan);
  const lines = await aboutFile(path, async () => measuredLines(loaded.scan, plan?.lines));
  return {
    ...loaded,
    acquisition: kspace.acquisitionOf({ ...loaded.scan, measured: lines, model: modelOf(options) }),
  };
}

async function simulated(
  path: string,
  options: ImagingOptions,
  plan: Plan | undefined,
): Promise<Source> {
  if (!plan)
    throw new Error(
      `${path} is taken for an image, so --plan must say which lines to keep. If it is k-space, give --kspace.`,
    );
  const [loaded] = await loadReferences([path], options, plan);
  const model = modelOf(options);
  const reference = kspace.referenceOf(loaded.scan);
  const random = new Random(options.seed, 'reconstruct');
  const view = kspace.simulate(reference, kspace.withPhase(reference, random), model.noise, random);
  return {
    ...loaded,
    acquisition: { ...view, lines: plan.lines, model, unit: reference.unit },
    truth: view.magnitude,
  };
}
