// The effects of the average of some tasks, each of which has coefficients of its own.

import { averageOf, FactoredPosterior, type Findings } from '#inference';
import { addScaled, Matrix, mean, sum, upTo } from '#numerics';
import type { Effects } from './modelling.js';
import type { Basis } from './sparse.js';

/** `code` is the number with which the task's rows end. */
export function averageEffects(
  basis: Basis,
  tasks: readonly (Findings & { readonly code: number })[],
): Effects {
  const each = tasks.map((task) => basis.effects(task));
  const { length } = tasks;
  const commonVariances = (root: Matrix): number[] =>
    basis
      .effects({ posterior: FactoredPosterior.fromRoot(new Float64Array(root.rows), 1, root) })
      .estimates.map(({ sd }) => sd ** 2);
  // What tasks have in common does not average away.
  const roots = length > 1 ? tasks.flatMap(({ commonRoot }) => commonRoot ?? []) : [];
  const apart = roots.map(commonVariances);
  const together =
    roots.length > 0
      ? commonVariances(
          new Matrix(roots[0].rows, roots[0].columns, averageOf(roots.map(({ data }) => data))),
        )
      : [];

  return {
    estimates: each[0].estimates.map((first, e) => {
      const own = each.map(({ estimates }) => estimates[e]);
      const independent = sum(
        own.map(({ sd }, t) => Math.max(sd ** 2 - (apart.at(t)?.[e] ?? 0), 0)),
      );
      return {
        ...first,
        mean: mean(own.map((estimate) => estimate.mean)),
        sd: Math.sqrt(independent / length ** 2 + (together.at(e) ?? 0)),
        inclusion:
          first.inclusion === undefined ? undefined : mean(own.map(({ inclusion }) => inclusion!)),
      };
    }),
    unlisted: 0,
    covarianceWith(responses) {
      const { rows } = responses;
      const plain = Matrix.of(rows.rows, basis.dimension, (i, j) => rows.get(i, j));
      const result = new Matrix(rows.rows, each[0].estimates.length);
      each.forEach((effects, t) => {
        const places = upTo(rows.rows).filter(
          (i) => rows.get(i, basis.dimension) === tasks[t].code,
        );
        const own = effects.covarianceWith({ ...responses, rows: plain.rowsAt(places) });
        places.forEach((i, k) => addScaled(result.row(i), 1 / length, own.row(k)));
      });
      return result;
    },
  };
}
