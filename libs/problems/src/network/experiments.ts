// From measured levels to the model's changes, and from actions to its interventions.

import type { Experiments, Intervention } from '#inference';
import { Matrix, mean, median, upTo } from '#numerics';
import type { Action, Setting } from './perturbations.js';

/** The change that a gene is expected to show before any is measured, as a share of its baseline. */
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
  const scatters = baselines.map((baseline, gene) =>
    measured.length > 0
      ? median(measured.map(({ levels }) => Math.abs(levels[gene] - baseline)))
      : 0,
  );
  const [usualTop, usualScatter] = [median(tops) || Math.max(...tops) || 1, median(scatters)];
  // A low gene that scatters as much as the others is near the noise floor, and is not magnified.
  const units = tops.map(
    (top, gene) =>
      Math.max(
        top,
        (usualTop / 2) * (usualScatter > 0 ? Math.min(scatters[gene] / usualScatter, 1) : 0),
      ) || usualTop,
  );

  const settings = measured.flatMap(({ actions, levels }) =>
    actions.flatMap(({ type, gene }) =>
      type === 'push'
        ? []
        : [{ type, gene, change: (levels[gene] - baselines[gene]) / units[gene] }],
    ),
  );
  // Ratios and differences have a baseline of 0, which says nothing of how far a gene can fall.
  const isRelative =
    median(baselines.map((baseline, gene) => Math.abs(baseline) / units[gene])) < 0.25 ||
    baselines.some((baseline) => baseline < 0);
  const spanOf = (gene: number): number => (isRelative ? 1 : baselines[gene] / units[gene]);

  /** As it was measured for this gene, or else typically for the others. */
  function depthOf(type: Setting, gene: number): number {
    const alike = settings.filter((each) => each.type === type);
    const own = alike.filter((each) => each.gene === gene);
    if (own.length > 0) return mean(own.map(({ change }) => change));
    const shares = alike.map((each) => each.change / spanOf(each.gene)).filter(Number.isFinite);
    return spanOf(gene) * (shares.length > 0 ? median(shares) : SHARES[type]);
  }

  return {
    baselines,
    units,
    interventionOf: (actions) => ({
      set: actions.flatMap(({ type, gene }) =>
        type === 'push' ? [] : [[gene, depthOf(type, gene)] as const],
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
