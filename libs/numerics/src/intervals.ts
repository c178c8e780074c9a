import studentQuantile from '@stdlib/stats-base-dists-t-quantile';
import { normalQuantile } from './normal.js';

const reaches = new Map<string, number>();

/**
 * How many standard deviations from the mean leave this probability in each tail, under Student's t. The
 * quantile is slow, so it is remembered at steps of 2% in the degrees of freedom.
 */
export function reachOf(freedom: number, tail: number = 0.05): number {
  const step = Math.round(50 * Math.log(freedom));
  const key = `${step} ${tail}`;
  if (!reaches.has(key))
    reaches.set(
      key,
      -(step === Infinity ? normalQuantile(tail) : studentQuantile(tail, Math.exp(step / 50))),
    );
  return reaches.get(key)!;
}
