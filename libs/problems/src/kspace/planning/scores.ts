// What each shot would tell, from the posterior alone.
//
// A shot's gain is taken as Σ log(1 + variance/σ²) over its complex samples, with variances from a few
// draws, and summed over the coils. It ignores the correlation along a shot, which overstates the gain but
// ranks lines as the full determinant does.

import { DoubleLoop } from '#inference';
import { withWorkspace, upTo } from '#numerics';
import { partsOf } from '#operators';
import { inParallel, perform, type Work } from '../../work.js';
import { type Acquisition, drawsOf, operatorModel } from '../imaging/model.js';
import { schemeOf } from '../trajectories/index.js';
import { type Geometry } from '../trajectories/scheme.js';
import { probedSamples, probeOf } from './probe.js';

const DRAWS = 2;
const SOLVE = { maxSteps: 12, tolerance: 1e-2 };
/** z, in squared scales. Near the MAP's 0 the posterior believes in sharp edges, and designs better. */
const SHARP = 0.03;
/** Neighbouring samples of a shot have nearly the same variance, so this many share one estimate. */
const POOLED = 8;
/** A shot far from its neighbours lowers the real error by more than a Gaussian posterior can see. */
const GAP_EXPONENT = 0.25;
/** Where scoring is costly, the shots of a request are chosen in this many groups, with one scoring for each. */
const MOST_SCORINGS = 8;

export interface ShotScores {
  readonly gains: Float64Array;
  /** The total variance of each shot's samples. */
  readonly variances: Float64Array;
}

/** An image, and the shots to take as measured: those behind it, and any pending ones. Their values are not read. */
export interface Belief {
  readonly acquisition: Acquisition;
  readonly image: Float64Array;
}

/** |X·δ|² at each probed sample, for one posterior draw δ. */
export function drawSpectrum({
  acquisition,
  image,
  seed,
}: Belief & { seed: string }): Float64Array {
  return withWorkspace((space) => {
    const loop = new DoubleLoop(space, operatorModel(space, acquisition));
    loop.mean.set(image);
    loop.assumeVariances(SHARP);
    const probe = probeOf(space, acquisition);
    const [seen, spectrum] = [space.vector(image.length), space.vector(probe.outputSize)];
    const maps = acquisition.coils
      ? partsOf(space.vector(acquisition.coils.maps), image.length)
      : [undefined];
    const powers = new Float64Array(spectrum.length / 2);
    drawsOf(
      space,
      acquisition,
      1,
      seed,
      SOLVE,
    )(loop, (draw) => {
      for (const map of maps) {
        if (map) space.multiplyComplex(seen, map, draw);
        probe.apply(map ? seen : draw, spectrum);
        for (let i = 0; i < powers.length; i++)
          powers[i] += spectrum[i] ** 2 + spectrum[powers.length + i] ** 2;
      }
    });
    return powers;
  });
}

/** The average over some beliefs, each about an image of the same shape. */
export function* scoreShots(beliefs: readonly Belief[], seed: string): Work<ShotScores> {
  const [{ acquisition }] = beliefs;
  const { count, samples } = schemeOf(acquisition);
  const probed = probedSamples(acquisition);
  const inputs = beliefs.flatMap((belief) =>
    upTo(DRAWS).map((draw) => ({ ...belief, seed: `${seed}/${draw}` })),
  );
  const spectra = yield* inParallel(drawSpectrum, inputs);
  const scores = { gains: new Float64Array(count), variances: new Float64Array(count) };
  const weight = samples / (probed * beliefs.length);
  for (let first = 0; first < spectra.length; first += DRAWS) {
    for (let shot = 0; shot < count; shot++) {
      for (let start = 0; start < probed; start += POOLED) {
        const width = Math.min(POOLED, probed - start);
        let total = 0;
        for (let draw = first; draw < first + DRAWS; draw++) {
          for (let j = 0; j < width; j++) total += spectra[draw][shot * probed + start + j] / DRAWS;
        }
        scores.variances[shot] += weight * total;
        scores.gains[shot] +=
          weight * width * Math.log1p(total / (2 * width * acquisition.model.noise ** 2));
      }
    }
  }
  return scores;
}

interface PickRequest extends Geometry {
  readonly scores: ShotScores;
  readonly open: readonly number[];
  readonly taken: readonly number[];
  readonly count: number;
  readonly byGain: boolean;
}

/** The open shots with the largest gain, or else those expected to lower the error most. Each lessens its close neighbours. */
export function bestShots({
  scores,
  open,
  taken,
  count,
  byGain,
  ...geometry
}: PickRequest): number[] {
  const scheme = schemeOf(geometry);
  const gaps = new Float64Array(scheme.count).fill(scheme.reach);
  const overlaps = new Float64Array(scheme.count).fill(1);
  const valueOf = (shot: number): number =>
    overlaps[shot] *
    (byGain
      ? scores.gains[shot]
      : scores.variances[shot] * Math.max(gaps[shot], 1) ** GAP_EXPONENT);
  for (const shot of taken)
    for (const other of scheme.near(shot))
      gaps[other.shot] = Math.min(gaps[other.shot], other.distance);
  const values = new Float64Array(scheme.count).fill(-1);
  for (const shot of open) values[shot] = valueOf(shot);

  return upTo(count).map(() => {
    let best = open[0];
    for (let shot = 0; shot < values.length; shot++) if (values[shot] > values[best]) best = shot;
    values[best] = -1;
    for (const { shot, distance } of scheme.near(best)) {
      gaps[shot] = Math.min(gaps[shot], distance);
      overlaps[shot] *= distance ** 2 / (1 + distance ** 2);
      if (values[shot] >= 0) values[shot] = valueOf(shot);
    }
    return best;
  });
}

/** How many of `count` shots may be chosen from one scoring. */
export function groupSize(
  { trajectory, coils }: { trajectory: Geometry['trajectory']; coils: number },
  count: number,
): number {
  return trajectory.type === 'cartesian' && coils === 1 ? 1 : Math.ceil(count / MOST_SCORINGS);
}

export function* pickShots(input: PickRequest): Work<number[]> {
  const { rows, columns, trajectory, scores, open, taken, count, byGain } = input;
  return count > 0
    ? yield* perform(bestShots, { rows, columns, trajectory, scores, open, taken, count, byGain })
    : [];
}
