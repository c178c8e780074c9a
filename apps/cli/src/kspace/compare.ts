import {
  type GreyImage,
  inFileOrientation,
  type Montage,
  readPlan,
  type ScanInFile,
  writeMontage,
} from '#formats';
import { kspace } from '#problems';
import { withFile, writeWhole } from '../files.js';
import { runWork } from '../run-work.js';
import { counted, print } from '../terminal.js';
import {
  checkImagePaths,
  type ImagingOptions,
  loadReferences,
  maskOf,
  modelOf,
} from './scan-files.js';
import { titleOf, verdictLines } from './verdicts.js';

export async function run(
  planPath: string,
  paths: string[],
  options: ImagingOptions & { out?: string; center?: number },
): Promise<void> {
  const { out, seed } = options;
  const model = modelOf(options);
  if (out !== undefined && !/\.png$/i.test(out))
    throw new Error(`${out}: the picture is a PNG, so name it .png`);
  await checkImagePaths([out], paths);
  const plan = await withFile(planPath, readPlan);
  const { lines } = plan;
  const center = options.center ?? plan.center ?? kspace.defaultCenter(lines.length);
  const references = await loadReferences(paths, options, plan);
  const comparison = await runWork(
    kspace.compareMasks({ scans: references.map(({ scan }) => scan), lines, center, model, seed }),
  );
  if (out !== undefined) await writeWhole(out, writeMontage(montageOf(comparison, references[0])));

  const { verdicts } = comparison;
  const acceleration = references[0].scan.rows / lines.length;
  print(
    options,
    { scans: paths, lineCount: lines.length, center, acceleration, masks: verdicts },
    () => [
      `${lines.length} lines each, ${acceleration.toFixed(2)} times faster. Means over ${counted(paths.length, 'scan')}, with simulated noise.`,
      '',
      ...verdictLines(verdicts),
      ...(out === undefined ? [] : [`Wrote ${out}, which shows ${paths[0]}.`]),
    ],
  );
}

function montageOf(
  { verdicts, view: { magnitude: truth }, images, misses, errors }: kspace.Comparison,
  { scan, placement }: ScanInFile,
): Montage {
  function picture(real: Float64Array): GreyImage {
    const { shape, real: values } = inFileOrientation(
      { rows: scan.rows, columns: scan.columns, real },
      placement,
    );
    return { rows: shape[0], columns: shape[1], values };
  }
  return {
    titles: [
      'fully sampled',
      ...verdicts.map((verdict, i) => `${titleOf(verdict)}\nNRMSE ${errors[i].toFixed(3)}`),
    ],
    rows: [
      {
        label: 'mask',
        white: 1,
        colours: 'grey',
        images: [truth.map(() => 1), ...verdicts.map(({ lines }) => maskOf(scan, lines))].map(
          picture,
        ),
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
