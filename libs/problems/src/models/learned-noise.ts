// A noise level that was learned is itself uncertain, and the more so the fewer results are left over
// once the coefficients have taken their share.

import { type FitState, isAtFloor, type Model } from '#inference';

const FEW_TO_SPARE = 6;

export interface NoiseFacts {
  readonly model: Model;
  readonly state: FitState;
  readonly rowCount: number;
  readonly dimension: number;
}

/**
 * Satterthwaite's degrees of freedom, for a measurement's
 * variance that owes one part to the noise and the rest to the prior's scale.
 */
export function freedomOf(
  { model, state, rowCount, dimension }: NoiseFacts,
  variance: number,
): number {
  if (model.noise.spread === 0) return Infinity;
  const {
    determined = 0,
    scales: [noise],
  } = state;
  const noiseFreedom = Math.max(rowCount - determined, 0) + 1 / (2 * model.noise.spread ** 2);
  const share = (noise ** 2 + (variance * determined) / dimension) / (noise ** 2 + variance);
  const freedom = 1 / (share ** 2 / noiseFreedom + (1 - share) ** 2 / rowCount);
  return Math.max(Math.min(freedom, rowCount - 1), 1);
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
