import { mean, Random } from '#numerics';
import { kspace, runHere } from '#problems';
import { figure } from '../support.js';
import { CENTER, DEFAULTS, JUDGING_SLICES, simulated, sliceScan } from './protocol.js';

/** How often the true magnitude lies within 1.645 sd of the image's, from 64 variable-density lines. */
export function kspaceUncertainty(): void {
  const results = simulated(JUDGING_SLICES.map(sliceScan)).map((view, slice) => {
    const lines = kspace.variableDensity(
      view.rows,
      kspace.lowPass(view.rows, CENTER),
      64,
      4,
      new Random(slice),
    );
    const { image, uncertainty, changes, converged } = runHere(
      kspace.reconstruct(kspace.acquire(view, lines, DEFAULTS), 0),
    );
    const covered = kspace
      .magnitudeOf(image)
      .map((value, i) => Number(Math.abs(value - view.magnitude[i]) < 1.645 * uncertainty[i]));
    return {
      slice: JUDGING_SLICES[slice],
      '90% coverage': figure(mean(covered)),
      'in the head': figure(mean(covered.filter((_, i) => view.magnitude[i] > 0.15))),
      'outer steps': changes.length,
      converged,
    };
  });
  console.table(results);
}
