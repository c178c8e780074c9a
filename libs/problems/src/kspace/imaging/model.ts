// The imaging model (Seeger, Nickisch, Pohmann and Schölkopf, Magn. Reson. Med. 63:116, 2010): whole
// lines of unitary k-space with Gaussian noise, and isotropic total variation on the complex image.

import { laplaceBound, minimiseBySplitting, type OperatorModel } from '#inference';
import { type ImageShape, mean, type Workspace } from '#numerics';
import { cartesianSampling, circulant, differenceGains, differences, lineCounts } from '#operators';
import type { ImagingModel } from '../definition.js';

/** In units of the image's 99th percentile. Splitting converges fastest with this between 0.05 and 0.1. */
const THRESHOLD = 0.06;
/** From cold, these leave a reconstruction's error within 0.2% of its limit. */
export const CONVERGED_STEPS = 50;

/** Some lines of a k-space, in units of its image's 99th percentile. The other lines are not read. */
export interface Acquisition extends ImageShape {
  readonly kspace: Float64Array;
  /** A line that was measured twice is listed twice, and `kspace` holds the average. */
  readonly lines: readonly number[];
  readonly model: ImagingModel;
}

export function operatorModel(space: Workspace, acquisition: Acquisition): Required<OperatorModel> {
  const {
    rows,
    columns,
    kspace,
    lines,
    model: { noise, rate },
  } = acquisition;
  const sampling = cartesianSampling(space, acquisition, lines);
  const values = space.vector(sampling.outputSize);
  [...lines, ...lines.map((line) => rows + line)].forEach((line, i) =>
    values.set(kspace.subarray(line * columns, (line + 1) * columns), i * columns),
  );
  const dataGains = lineCounts(rows, lines).map((count) => count / noise ** 2);
  const [down, across] = [differenceGains(rows), differenceGains(columns)];

  return {
    size: 2 * rows * columns,
    // Taking a complex sample's noise for each of its parts errs towards wider uncertainty.
    data: { operator: sampling, values, noise },
    terms: [
      {
        operator: differences(space, acquisition, 2),
        groupSize: 4,
        bound: laplaceBound,
        scale: 1 / rate,
      },
    ],
    // With one precision for all pixels, A is a convolution. Nothing fixes the mean level until k = 0 is measured.
    preconditioner([precisions]) {
      const typical = mean(precisions);
      return circulant(space, acquisition, (row, column) => {
        const gain = dataGains[row] + typical * (down[row] + across[column]);
        return gain > 0 ? 1 / gain : 0;
      });
    },
  };
}

/** The MAP image. `state`, of four planes, carries a warm start in and out; `pull` adds pullᵀu to the log density. */
export function mapImage(
  space: Workspace,
  model: Required<OperatorModel>,
  steps: number,
  state?: Float64Array,
  pull?: Float64Array,
): Float64Array {
  const image = space.vector(model.size);
  minimiseBySplitting(model, image, state ?? space.vector(2 * model.size), {
    steps,
    threshold: THRESHOLD,
    pull,
  });
  return image;
}
