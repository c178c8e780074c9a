import {
  type GreyImage,
  inFileOrientation,
  type Montage,
  type Placement,
  planOf,
  readPlan,
  shotsOfPlan,
  writeMontage,
} from '#formats';
import { kspace } from '#problems';
import { withFile, writeWhole } from '../files.js';
import { runWork } from '../run-work.js';
import { counted, print } from '../terminal.js';
import { settingsFrom } from './design.js';
import { checkImagePaths, checkNotThePlan, checkPlanPath, savePlan } from './outputs.js';
import { loadReferences } from './references.js';
import type { ImagingOptions } from './scan-files.js';
import { verdictLines } from './verdicts.js';

export async function run(
  planPath: string,
  paths: string[],
  options: ImagingOptions & { out?: string; best?: string; center?: number },
): Promise<void> {
  const { out, best } = options;
  if (!/\.json$/i.test(planPath) && paths.some((path) => /\.json$/i.test(path)))
    throw new Error('The plan comes first, and then the scans.');
  if (best !== undefined) {
    checkNotThePlan(best, planPath);
    await checkPlanPath(best);
  }
  if (out !== undefined && !/\.png$/i.test(out))
    throw new Error(`${out}: the picture is a PNG, so name it .png`);
  await checkImagePaths([out], [...paths, options.sensitivities]);
  const plan = await withFile(planPath, readPlan);
  const [shots, { trajectory }] = [shotsOfPlan(plan), plan];
  const center = options.center ?? plan.center ?? kspace.defaultCenter(trajectory, shots.length);
  const { placement, ...references } = await loadReferences(paths, options, plan);
  const [{ rows, columns }] = references.scans;
  const geometry = { rows, columns, trajectory };
  const comparison = await runWork(
    kspace.compareMasks({ ...settingsFrom(options, { trajectory, center }), ...references, shots }),
  );
  if (out !== undefined)
    await writeWhole(out, writeMontage(montageOf(comparison, geometry, placement)));

  const { verdicts, conclusion } = comparison;
  const [winner] = verdicts.toSorted((a, b) => a.nrmse - b.nrmse);
  if (best !== undefined) {
    const facts = {
      coils: plan.coils,
      center,
      phaseAxis: placement.phaseAxis,
      scanFormat: placement.format,
    };
    await savePlan(best, planOf(geometry, winner.shots, facts));
  }
  const { noun, full } = kspace.schemeOf(geometry);
  const acceleration = full / shots.length;
  print(
    options,
    { scans: paths, shotCount: shots.length, center, acceleration, conclusion, masks: verdicts },
    () => [
      `${counted(shots.length, noun)} each, ${acceleration.toFixed(2)} times faster. Means over ${counted(references.scans.length, 'scan')}, from which the acquisitions are simulated.`,
      '',
      ...verdictLines(verdicts, conclusion),
      ...(best === undefined
        ? winner === verdicts[0]
          ? []
          : ['To keep the best design as a plan, give --best FILE.']
        : [`Wrote ${winner.name} to ${best}.`]),
      ...(out === undefined ? [] : [`Wrote ${out}, which shows ${paths[0]}.`]),
    ],
  );
}

function montageOf(
  { verdicts, view: { magnitude: truth }, images, misses, errors }: kspace.Comparison,
  geometry: kspace.Geometry,
  placement: Placement,
): Montage {
  function picture(real: Float64Array): GreyImage {
    const { shape, real: values } = inFileOrientation(
      { rows: geometry.rows, columns: geometry.columns, real },
      placement,
    );
    return { rows: shape[0], columns: shape[1], values };
  }
  return {
    titles: [
      'fully sampled',
      ...verdicts.map(({ name }, i) => `${name}\nNRMSE ${errors[i].toFixed(3)}`),
    ],
    rows: [
      {
        label: 'mask',
        white: 1,
        colours: 'grey',
        images: [
          truth.map(() => 1),
          ...verdicts.map(({ shots }) => kspace.maskOf(geometry, shots)),
        ].map(picture),
      },
      { label: 'image', white: 1.1, colours: 'grey', images: [truth, ...images].map(picture) },
      {
        label: 'error',
        white: kspace.whiteFor(misses[0]),
        colours: 'heat',
        images: [truth.map(() => 0), ...misses].map(picture),
      },
    ],
  };
}
