// A response's runs as the points of a Gaussian process: in standard units, and with replicates merged.

import type { Point } from '#inference';
import { groupedBy, mean, rootMeanSquare, standardDeviation, sum } from '#numerics';
import { keyOfStored } from '../../candidates.js';
import type { Response } from '../../fields.js';
import { type Latent, latentOf, type Link, linkOf } from '../../models/link.js';
import type { Run } from '../../models/modelling.js';
import { type Magnitude, magnitude } from '../../models/scales.js';
import { anyDiffer } from '../../results.js';

/** Where no results differ yet, the response is taken to vary by this many times a given noise. */
const SIGNAL_TO_NOISE = 3;

export interface Merged {
  readonly link: Link;
  readonly signal: Magnitude;
  readonly latents: readonly Latent[];
  readonly points: readonly Point[];
  /** The indices of the runs behind each point. */
  readonly members: readonly (readonly number[])[];
}

export function merge(response: Response, runs: readonly Run[], noise: number | undefined): Merged {
  const { signal, offset } = sizeOf(response, runs, noise);
  const link = linkOf(response, offset, signal.size);
  const latents = runs.map((run) => latentOf(response, link, run));
  const groups = groupedBy(runs.keys(), (i) => {
    const [{ side, variance }, { blocks }] = [latents[i], runs[i]];
    return (side ?? variance) ? i : keyOfStored(runs[i]) + (blocks ? JSON.stringify(blocks) : '');
  });
  const members = [...groups.values()];
  const points = members.map((indices) => {
    const values = indices.map((i) => latents[i].value);
    const value = mean(values);
    const scatter = sum(values.map((each) => (each - value) ** 2));
    return { ...latents[indices[0]], value, count: values.length, scatter };
  });
  return { link, signal, latents, points, members };
}

function sizeOf(
  response: Response,
  runs: readonly Run[],
  noise: number | undefined,
): { signal: Magnitude; offset: number } {
  const differ = anyDiffer(runs);
  if (response.type === 'binary') return { signal: { size: 1, measured: differ }, offset: 0 };
  const unscaled = linkOf(response, 0, 1);
  const latents = runs.map((run) => latentOf(response, unscaled, run));
  const values = latents.map(({ value }) => value);
  // The mean of equal values can be off by rounding, which would pass for an effect.
  const offset = differ ? mean(values) : (values.at(0) ?? 0);
  const sds = latents.flatMap(({ variance }) => (variance ? Math.sqrt(variance) : []));
  const known = noise ?? (sds.length > 0 ? rootMeanSquare(sds) : 0);
  const fallback = SIGNAL_TO_NOISE * known || (response.scale === 'log' ? 1 : Math.abs(offset));
  // Results can agree by chance far more closely than a given noise would have them.
  const variation = differ ? Math.max(standardDeviation(values), known) : 0;
  return { signal: magnitude(variation, fallback), offset };
}
