// What each line would tell, from the posterior alone.
//
// A line's gain is taken as Σ log(1 + variance/σ²) over its complex samples, with variances from a few
// draws. It ignores the correlation along a line, which overstates the gain but ranks lines as the full
// determinant does.

import { DoubleLoop, perturbedRoots } from '#inference';
import { withWorkspace } from '#numerics';
import { fourier } from '#operators';
import { inParallel, type Work } from '../../work.js';
import { type Acquisition, operatorModel } from '../imaging/model.js';

const DRAWS = 2;
const SOLVE = { maxSteps: 12, tolerance: 1e-2 };
/** z, in squared scales. Near the MAP's 0 the posterior believes in sharp edges, and designs better. */
const SHARP = 0.03;
/** Neighbouring samples of a line have nearly the same variance, so this many share one estimate. */
const POOLED = 8;
/** A line far from its neighbours lowers the real error by more than a Gaussian posterior can see. */
const GAP_EXPONENT = 0.25;

export interface LineScores {
  readonly gains: Float64Array;
  /** The total variance of each line's samples. */
  readonly variances: Float64Array;
}

/** An image, and the lines to take as measured: those behind it, and any pending ones. */
export interface Belief {
  readonly acquisition: Acquisition;
  readonly image: Float64Array;
}

/** |F·δ|² for one posterior draw δ. */
export function drawSpectrum({
  acquisition,
  image,
  seed,
}: Belief & { seed: string }): Float64Array {
  return withWorkspace((space) => {
    const loop = new DoubleLoop(space, operatorModel(space, acquisition));
    loop.mean.set(image);
    loop.assumeVariances(SHARP);
    const spectrum = space.vector(image.length);
    const transform = fourier(space, acquisition);
    perturbedRoots(1, seed, SOLVE)(loop, (draw) => transform.apply(draw, spectrum));
    const count = image.length / 2;
    return new Float64Array(count).map((_, i) => spectrum[i] ** 2 + spectrum[count + i] ** 2);
  });
}

/** The average over some beliefs, each about an image of the same shape. */
export function* scoreLines(beliefs: readonly Belief[], seed: string): Work<LineScores> {
  const { rows, columns, model } = beliefs[0].acquisition;
  const inputs = beliefs.flatMap((belief) =>
    Array.from({ length: DRAWS }, (_, draw) => ({ ...belief, seed: `${seed}/${draw}` })),
  );
  const spectra = yield* inParallel(drawSpectrum, inputs);
  const scores = { gains: new Float64Array(rows), variances: new Float64Array(rows) };
  for (let first = 0; first < spectra.length; first += DRAWS) {
    for (let line = 0; line < rows; line++) {
      for (let start = 0; start < columns; start += POOLED) {
        const width = Math.min(POOLED, columns - start);
        let total = 0;
        for (let draw = first; draw < first + DRAWS; draw++) {
          for (let j = 0; j < width; j++)
            total += spectra[draw][line * columns + start + j] / DRAWS;
        }
        scores.variances[line] += total / beliefs.length;
        scores.gains[line] +=
          (width * Math.log1p(total / (2 * width * model.noise ** 2))) / beliefs.length;
      }
    }
  }
  return scores;
}

/** The open line with the largest gain, or else the one expected to lower the error most. */
export function bestLine(
  { gains, variances }: LineScores,
  open: readonly number[],
  taken: readonly number[],
  byGain: boolean,
): number {
  const gapAt = (line: number): number =>
    taken.reduce((gap, other) => Math.min(gap, Math.abs(line - other)), gains.length);
  const values = open.map((line) =>
    byGain ? gains[line] : variances[line] * Math.max(gapAt(line), 1) ** GAP_EXPONENT,
  );
  return open[values.indexOf(Math.max(...values))];
}
