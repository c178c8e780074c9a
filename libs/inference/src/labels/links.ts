// The chance of a yes, given a latent value f. The logistic curve is taken as a mixture of normal ones (Monahan and
// Stefanski, in Handbook of the Logistic Distribution, 1992), to 3·10⁻⁹, so both links have moments in closed form.

import { LOG_TWO_PI, normalCumulative, normalTail, sigmoid } from '#numerics';

export interface LabelLink {
  /** P(yes) = Σ weight·Φ(slope·f) */
  readonly parts: readonly (readonly [weight: number, slope: number])[];
  /** The c for which Φ(f/c) is nearest. */
  readonly width: number;
  /** Beyond ±this, a label is certain. */
  readonly reach: number;
  chance(this: void, f: number): number;
}

export const labelLinks = {
  probit: { parts: [[1, 1]], width: 1, reach: 6, chance: normalCumulative },
  logistic: {
    parts: [
      [0.003246343272134, 1.365340806296348],
      [0.051517477033972, 1.059523971016916],
      [0.195077912673858, 0.830791313765644],
      [0.315569823632818, 0.650732166639391],
      [0.274149576158423, 0.508135425366489],
      [0.13107688069547, 0.396313345166341],
      [0.027912418727972, 0.308904252267995],
      [0.001449567805354, 0.238212616409306],
    ],
    width: 1.7,
    reach: 18,
    chance: sigmoid,
  },
} as const satisfies Record<string, LabelLink>;

const NODES = 32;
const WIDEST_NOISE = 1e30;

/** P(yes), for f ~ N(mean, variance). */
export function expectedChance({ parts }: LabelLink, mean: number, variance: number): number {
  let total = 0;
  for (const [weight, slope] of parts)
    total += weight * normalCumulative(mean / Math.sqrt(variance + 1 / slope ** 2));
  return Math.min(total, 1);
}

/** log Z = log E[P(side | f)], with its first derivative in the mean, and minus its second. */
export function labelMoments(
  { parts }: LabelLink,
  side: number,
  mean: number,
  variance: number,
): { logZ: number; slope: number; curvature: number } {
  let [largest, mass, first, second] = [-Infinity, 0, 0, 0];
  // The widest part has the heaviest tail, and so sets the scale of the sum.
  for (let k = parts.length - 1; k >= 0; k--) {
    const spread = Math.sqrt(variance + 1 / parts[k][1] ** 2);
    const t = (-side * mean) / spread;
    const { logMass, excess } = normalTail(t);
    if (largest === -Infinity) largest = logMass;
    const share = parts[k][0] * Math.exp(logMass - largest);
    mass += share;
    first += (share * (excess + t)) / spread;
    second += (share * (excess + t) * t) / spread ** 2;
  }
  return {
    logZ: largest + Math.log(mass),
    slope: (side * first) / mass,
    curvature: (first / mass) ** 2 - second / mass,
  };
}

/** The noise variance of the Gaussian measurement that would shrink f's variance as much as a label does on average. */
export function labelNoise({ width }: LabelLink, mean: number, variance: number): number {
  const total = width ** 2 + variance;
  const h = mean / Math.sqrt(total);
  const logShare = -h * h - LOG_TWO_PI - normalTail(h).logMass - normalTail(-h).logMass;
  return Math.min(total * Math.exp(-logShare) - variance, WIDEST_NOISE);
}

export function entropyOf(chances: readonly number[]): number {
  return chances.reduce(
    (total, chance) => (chance > 0 ? total - chance * Math.log(chance) : total),
    0,
  );
}

/** E[of(P(yes | f))], for a function that vanishes where the label is certain. */
function expected(
  { chance, reach }: LabelLink,
  mean: number,
  variance: number,
  of: (chance: number) => number,
): number {
  const sd = Math.sqrt(variance);
  if (sd < 1e-9) return of(chance(mean));
  const [low, high] = [Math.max(mean - 7 * sd, -reach), Math.min(mean + 7 * sd, reach)];
  const step = Math.max(high - low, 0) / NODES;
  let total = 0;
  for (let node = 0, f = low + step / 2; node < NODES; node++, f += step)
    total += of(chance(f)) * Math.exp(-(((f - mean) / sd) ** 2 + LOG_TWO_PI) / 2);
  return (total * step) / sd;
}

/** The mutual information of the label and f, in nats (Houlsby et al., arXiv:1112.5745). */
export function labelGain(link: LabelLink, mean: number, variance: number): number {
  const entropy = (chance: number): number => entropyOf([chance, 1 - chance]);
  return Math.max(
    entropy(expectedChance(link, mean, variance)) - expected(link, mean, variance, entropy),
    0,
  );
}

/** The mean and standard deviation of P(yes | f), whose variance is p(1 − p) − E[P(1 − P)]. */
export function chanceMoments(
  link: LabelLink,
  mean: number,
  variance: number,
): { mean: number; sd: number } {
  const p = expectedChance(link, mean, variance);
  const scatter = expected(link, mean, variance, (chance) => chance * (1 - chance));
  return { mean: p, sd: Math.sqrt(Math.max(p * (1 - p) - scatter, 0)) };
}
