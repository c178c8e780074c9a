// From measured levels to the model's changes, and from actions to its interventions.

import type { Experiments, Intervention } from '#inference';
import { Matrix, mean, median, upTo } from '#numerics';
import type { Action, Setting } from './perturbations.js';

/** The change that a gene is expected to show, as a share of its baseline. */
const SHARES: Readonly<Record<Setting, number>> = { knockout: -1, knockdown: -0.5, overexpress: 1 };

export interface Run {
  readonly actions: readonly Action[];
  readonly levels: readonly number[];
}

/** A gene's level is baseline + unit·change. */
export interface Frame {
  readonly baselines: Float64Array;
  readonly units: Float64Array;
  interventionOf(this: void, actions: readonly Action[]): Intervention;
  experimentsOf(this: void, runs: readonly Run[]): Experiments;
}

export function frameOf(size: number, measured: readonly Run[]): Frame {
  const baselines = Float64Array.from(upTo(size), (gene) => {
    const untouched = measured.filter(({ actions }) =>
      actions.every((action) => action.gene !== gene),
    );
    return untouched.length > 0 ? median(untouched.map(({ levels }) => levels[gene])) : NaN;
  });
  const seen = baselines.filter((baseline) => !Number.isNaN(baseline));
  baselines.forEach(
    (baseline, gene) =>
      Number.isNaN(baseline) && (baselines[gene] = seen.length > 0 ? median(seen) : 1),
  );
  const tops = baselines.map((baseline, gene) =>
    measured.reduce((top, { levels }) => Math.max(top, Math.abs(levels[gene])), Math.abs(baseline)),
  );
  // A gene that has only been seen low may not have been switched on yet.
  const least = median(tops) || Math.max(...tops) || 1;
  const units = tops.map((top) => Math.max(top, least / 2));

  const ownChanges = measured.flatMap(({ actions, levels }) =>
    actions.flatMap(({ type, gene }) =>
      type === 'push' ? [] : [(levels[gene] - baselines[gene]) / units[gene] / SHARES[type]],
    ),
  );
  // Ratios and differences have a baseline of 0, which says nothing of how far a gene can fall.
  const isRelative =
    median(baselines.map((baseline, gene) => Math.abs(baseline) / units[gene])) < 0.25 ||
    baselines.some((baseline) => baseline < 0);
  const reachOf = (gene: number): number =>
    isRelative ? (ownChanges.length > 0 ? mean(ownChanges) : 1) : baselines[gene] / units[gene];

  return {
    baselines,
    units,
    interventionOf: (actions) => ({
      set: actions.flatMap(({ type, gene }) =>
        type === 'push' ? [] : [[gene, SHARES[type] * reachOf(gene)] as const],
      ),
      pushed: actions.flatMap((action) =>
        action.type === 'push' ? [[action.gene, action.size] as const] : [],
      ),
    }),
    experimentsOf(runs) {
      const [isSet, pushes] = [new Matrix(runs.length, size), new Matrix(runs.length, size)];
      runs.forEach(({ actions }, e) => {
        for (const action of actions) {
          if (action.type === 'push') pushes.set(e, action.gene, action.size);
          else isSet.set(e, action.gene, 1);
        }
      });
      return {
        isSet,
        pushes,
        changes: Matrix.of(
          runs.length,
          size,
          (e, gene) => (runs[e].levels[gene] - baselines[gene]) / units[gene],
        ),
      };
    },
  };
}
