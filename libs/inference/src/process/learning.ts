// The kernel's parameters and the noise are those that maximise the evidence times their priors. With
// α = A⁻¹·values, the evidence's gradient by A is (α·αᵀ − A⁻¹)/2.

import { joined, minimise, type Objective, placesByKey, Random, sum } from '#numerics';
import type { FitOptions, FitState } from '../engine.js';
import type { Scale } from '../model.js';
import { noiseVariances, type Points, type Sites, Solution } from './evidence.js';
import type { Covariance, Kernel } from './kernel.js';
import { settle, startingSites } from './thresholds.js';

/** Changes whenever the same input would give another result, which retires cached fits. */
export const PROCESS_VERSION = 3;
/** A step costs the cube of the points, and this many settle the few parameters. */
const MOST_TO_LEARN_FROM = 600;
/** Learning alternates with EP this often, when there are thresholds. */
const ROUNDS = 4;
/** Of the Student's t that is each parameter's prior. */
const FREEDOM = 8;
/** For a hundred points. */
const TOLERANCE = 0.01;
/** Keeps exact data solvable. Values are expected to have a spread of about 1. */
const LEAST_NOISE = 1e-3;

export interface Process<Member extends Covariance = Covariance> {
  readonly kernel: Kernel<Member>;
  readonly noise: Scale;
  /** False keeps every parameter at its guess. */
  readonly learned: boolean;
  /** The group of each point. Where only some points are learned from, a small group keeps all its own. */
  readonly groups?: readonly number[];
}

/** The first parameter is the noise's, and the rest are the kernel's. */
function noiseAt({ guess, spread }: Scale, parameters: Float64Array): number {
  return spread > 0 ? LEAST_NOISE + guess * Math.exp(spread * parameters[0]) : guess;
}

/** −log(evidence × priors). The priors are Student's t, so that clear data can take a scale far. */
export function learningObjective(
  process: Process,
  { rows, points }: Points,
  sites: Sites,
): Objective {
  return (parameters) => {
    const noise = noiseAt(process.noise, parameters);
    const covariance = process.kernel.at(parameters.subarray(1));
    const solution = new Solution(covariance.among(rows), points, noise, sites);
    const penalty = ((FREEDOM + 1) / 2) * sum(parameters.map((z) => Math.log1p((z * z) / FREEDOM)));

    function gradient(): Float64Array {
      const { pull, factor } = solution;
      const weights = factor.inverse();
      const variances = noiseVariances(points, noise);
      let byLogNoise = 0;
      points.forEach(({ variance, count, scatter }, i) => {
        const row = weights.row(i);
        for (let j = 0; j <= i; j++) row[j] -= pull[i] * pull[j];
        if (variance === undefined)
          byLogNoise += row[i] * variances[i] + count - 1 - scatter / noise ** 2;
        row[i] /= 2;
      });
      const byNoise = byLogNoise * process.noise.spread * (1 - LEAST_NOISE / noise);
      return joined([Float64Array.of(byNoise), covariance.gradient(rows, weights)]).map(
        (entry, k) => entry + ((FREEDOM + 1) * parameters[k]) / (FREEDOM + parameters[k] ** 2),
      );
    }
    return { value: penalty - solution.logDensity(), gradient };
  };
}

export function fitProcess(
  process: Process,
  data: Points,
  { random, warmStart, maxIterations = 200 }: FitOptions,
): FitState {
  const sample =
    data.points.length > MOST_TO_LEARN_FROM
      ? subset(
          data,
          process.groups
            ? balancedSample(process.groups)
            : random.shuffled([...data.points.keys()]).slice(0, MOST_TO_LEARN_FROM),
        )
      : data;
  // A task that has appeared since the warm start has its parameters last.
  let parameters: Float64Array = new Float64Array(1 + process.kernel.parameterCount);
  parameters.set(warmStart?.parameters.scales ?? []);
  let widening = 1;
  const noise = (): number =>
    noiseAt(process.noise, parameters) * (process.noise.spread > 0 ? Math.sqrt(widening) : 1);
  const settled = ({ rows, points }: Points, start: Sites): ReturnType<typeof settle> =>
    settle(process.kernel.at(parameters.subarray(1), widening).among(rows), points, noise(), start);

  const hasThresholds = data.points.some(({ side }) => side);
  let sites = startingSites(sample.points);
  let [iterations, converged] = [0, true];
  for (let round = 0; process.learned && round < (hasThresholds ? ROUNDS : 1); round++) {
    if (hasThresholds) ({ sites } = settled(sample, sites));
    const minimum = minimise(learningObjective(process, sample, sites), parameters, {
      maxIterations,
      tolerance: TOLERANCE * Math.max(1, sample.points.length / 100),
      longestStep: 2,
    });
    ({ point: parameters, converged } = minimum);
    iterations += minimum.iterations;
  }

  widening = wideningFor(parameters, sample);
  if (sample !== data) sites = startingSites(data.points);
  const final = hasThresholds ? settled(data, sites) : { sites, converged, logEvidence: null };
  converged &&= final.converged;
  return {
    scales: [noise(), widening],
    logEvidence: final.logEvidence,
    diagnostics: {
      converged,
      iterations,
      details: { settings: data.points.length },
      warnings: converged
        ? []
        : [
            `The fit did not settle in ${iterations} steps. Treat means and intervals as rough. ` +
              'Suggestions are still valid measurements, but may not be the best ones.',
          ],
    },
    parameters: {
      scales: [...parameters],
      siteValues: [...final.sites.values],
      siteVariances: [...final.sites.variances],
    },
  };
}

/**
 * Parameters that are tuned to the results understate the error on new ones. Akaike's final prediction
 * error (Ann. Inst. Statist. Math. 22:203, 1970) allows for p of them with a factor of about 1 + 2p/n.
 * Here a parameter counts as far as it has left its guess.
 */
function wideningFor(parameters: Float64Array, { points }: Points): number {
  const exact = sum(points.map(({ side, count }) => (side ? 0 : count)));
  const tuned = sum(parameters.map((z) => (z * z) / (1 + z * z)));
  return exact > 0 ? 1 + (2 * tuned) / sum(points.map(({ count }) => count)) : 1;
}

/** The groups give a point each in turn. A further point hardly changes the sample, so a warm start has little to do. */
function balancedSample(groups: readonly number[]): number[] {
  return [...placesByKey(groups).values()]
    .flatMap((own) => new Random('sample').shuffled(own).map((point, turn) => ({ point, turn })))
    .toSorted((a, b) => a.turn - b.turn)
    .slice(0, MOST_TO_LEARN_FROM)
    .map(({ point }) => point);
}

function subset({ rows, points }: Points, chosen: readonly number[]): Points {
  return {
    rows: rows.rowsAt(chosen),
    points: chosen.map((i) => points[i]),
  };
}
