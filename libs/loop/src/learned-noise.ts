// A noise level that was learned is itself uncertain, and the more so the fewer results are left over
// once the coefficients have taken their share.

import { type FitState, isAtFloor, type Model } from '#inference';
import studentQuantile from '@stdlib/stats-base-dists-t-quantile';

const NORMAL_95TH_PERCENTILE = 1.6448536269514722;
const FEW_TO_SPARE = 6;

export interface NoiseFacts {
  readonly model: Model;
  readonly state: FitState;
  readonly rowCount: number;
  readonly dimension: number;
}

/**
 * Half the 90% interval of a measurement, in standard deviations: Student's t, with Satterthwaite's
 * degrees of freedom for a variance that owes one part to the noise and the rest to the prior's scale.
 */
export function intervalReach(
  { model, state, rowCount, dimension }: NoiseFacts,
  variance: number,
): number {
  if (model.noise.spread === 0) return NORMAL_95TH_PERCENTILE;
  const {
    determined = 0,
    scales: [noise],
  } = state;
  const noiseFreedom = Math.max(rowCount - determined, 0) + 1 / (2 * model.noise.spread ** 2);
  const share = (noise ** 2 + (variance * determined) / dimension) / (noise ** 2 + variance);
  const freedom = 1 / (share ** 2 / noiseFreedom + (1 - share) ** 2 / rowCount);
  return quantileFor(Math.max(Math.min(freedom, rowCount - 1), 1));
}

const quantiles = new Map<number, number>();

/** The quantile is slow, so it is remembered at steps of 2% in the degrees of freedom. */
function quantileFor(freedom: number): number {
  const step = Math.round(50 * Math.log(freedom));
  if (!quantiles.has(step)) quantiles.set(step, studentQuantile(0.95, Math.exp(step / 50)));
  return quantiles.get(step)!;
}

export function noiseWarnings({ model, state, rowCount, dimension }: NoiseFacts): string[] {
  const {
    determined = 0,
    scales: [noise],
  } = state;
  if (isAtFloor(model.noise, noise)) {
    return [
      'The results fit almost exactly, so the noise is the least that can be learned, and the sds may be ' +
        'far too large. Give model.noise, or subtract a large baseline from the results.',
    ];
  }
  if (
    model.noise.spread === 0 ||
    determined < dimension / 2 ||
    rowCount - determined >= FEW_TO_SPARE
  )
    return [];
  return [
    'Few results are left over to show the noise, so the sds may be too small. Intervals allow for this. ' +
      'A few replicates, or a known model.noise, would settle it.',
  ];
}
