// An effect is a weighted sum of the response over its factors' values, averaged over the other factors.
// So it is a linear function of the process, and has an exact posterior. Under the product kernel only its
// own term survives the average: w₁·tᵢ for a main effect, and w₂·tᵢ·tⱼ for an interaction.

import {
  type BlockedCovariance,
  type Component,
  CONSTANT,
  type ProcessPosterior,
  type ProductCovariance,
  remainingCovariance,
} from '#inference';
import { addScaled, Matrix } from '#numerics';
import type { Effects, Estimate } from '../../models/modelling.js';
import { crossedName, type Factor } from '../factor.js';

type Posterior = ProcessPosterior<BlockedCovariance<unknown>>;

/** Limits on the interactions that are listed: their number, and that times the points, and times their square. */
const MOST_INTERACTIONS = 12_000;
const MOST_CELLS = 8e6;
const MOST_OPERATIONS = 2e10;

/** A factor, and one of its effects. */
type Part = readonly [axis: number, effect: number];

export function processEffects(
  factors: readonly Factor[],
  {
    posterior,
    points,
    components,
    share,
  }: { posterior: Posterior; points: Matrix; components: readonly Component[]; share: number },
): Effects {
  const partsOf = (axis: number): Part[] => factors[axis].effects.map((_, k) => [axis, k]);
  const { pairs, unlisted } = listedPairs(factors, components[0].prior, points.rows, share);
  const listed: Part[][] = [
    ...factors.flatMap((_, axis) => partsOf(axis).map((part) => [part])),
    ...pairs.flatMap(([i, j]) => partsOf(i).flatMap((a) => partsOf(j).map((b) => [a, b]))),
  ];
  const contrasts = factors.map(({ effects }) =>
    Matrix.fromRows(effects.map(({ contrast }) => contrast())),
  );

  function priorWith(rows: Matrix): [covariances: Matrix, variances: Float64Array] {
    const covariances = new Matrix(1 + listed.length, rows.rows);
    const variances = new Float64Array(covariances.rows);
    covariances.row(0).fill((variances[0] = CONSTANT));
    const term = new Float64Array(rows.rows);
    for (const component of components) {
      const { prior, weight, level } = component;
      const along = contrasts.map((each, axis) => prior.alongAxis(axis, each, rows));
      const weights = component.weightsOf(rows);
      addScaled(covariances.row(0), weight * level, weights);
      variances[0] += weight ** 2 * level;
      listed.forEach((parts, e) => {
        const size = weight * prior.weights[parts.length - 1];
        let own = weight * size;
        term.set(weights);
        for (const [axis, k] of parts) {
          const vector = along[axis].withRows[k];
          for (let j = 0; j < term.length; j++) term[j] *= vector[j];
          own *= along[axis].withSelf[k];
        }
        addScaled(covariances.row(e + 1), size, term);
        variances[e + 1] += own;
      });
    }
    return [covariances, variances];
  }

  const given = posterior.conditioned(...priorWith(points));
  const names = [
    { name: 'intercept' },
    ...listed.map((parts) => {
      const [first, second] = parts.map(([axis, k]) => factors[axis].effects[k]);
      return second ? crossedName(first, second) : { name: first.name, mirrorOf: first.mirrorOf };
    }),
  ];
  return {
    estimates: names.map((name, e) => ({
      ...name,
      mean: given.means[e],
      sd: Math.sqrt(given.variances[e]),
    })),
    unlisted,
    covarianceWith: (responses) =>
      remainingCovariance(priorWith(responses.rows)[0].transposed(), responses, given),
  };
}

/** All pairs of factors; or, if their effects are too many, those with the largest scales. */
function listedPairs(
  factors: readonly Factor[],
  { scales, weights }: ProductCovariance,
  pointCount: number,
  share: number,
): { pairs: [number, number][]; unlisted: number } {
  const axes = weights[1] > 0 ? [...factors.keys()] : [];
  const all = axes.flatMap((i) => axes.slice(i + 1).map((j): [number, number] => [i, j]));
  let room =
    share * Math.min(MOST_INTERACTIONS, MOST_CELLS / pointCount, MOST_OPERATIONS / pointCount ** 2);
  let unlisted = 0;
  const kept = all
    .toSorted(([i, j], [k, l]) => scales[k] * scales[l] - scales[i] * scales[j])
    .filter(([i, j]) => {
      const size = factors[i].effects.length * factors[j].effects.length;
      const fits = size <= room;
      if (fits) room -= size;
      else unlisted += size;
      return fits;
    });
  return { pairs: kept.toSorted(([i, j], [k, l]) => i - k || j - l), unlisted };
}

/** `labels` holds each kind's labels, in the order in which the points' last columns number them. */
export function blockOffsets(
  kinds: readonly string[],
  labels: readonly (readonly string[])[],
  posterior: Posterior,
  points: Matrix,
): Estimate[] {
  return kinds.flatMap((kind, k) => {
    // A lone block is the average itself.
    if (labels[k].length < 2) return [];
    const { prior } = posterior;
    const { means, variances } = posterior.conditioned(
      Matrix.of(labels[k].length, points.rows, (label, i) =>
        prior.ofOffsets(k, label, points.get(i, points.columns - kinds.length + k)),
      ),
      Float64Array.from(labels[k].keys(), (label) => prior.ofOffsets(k, label, label)),
    );
    return labels[k].map((label, i) => ({
      name: label === '' ? `no ${kind}` : `${kind}=${label}`,
      mean: means[i],
      sd: Math.sqrt(variances[i]),
    }));
  });
}
