// A model of dense rows, as the double loop sees it: one term for each group of coefficients.

import { joined, type LinearMap, Matrix, type Workspace } from '#numerics';
import { dense, section } from '#operators';
import { type Data, type Model } from '../../model.js';
import { priors } from '../../potentials/registry.js';
import { DoubleLoop } from '../../variational/double-loop.js';
import type { OperatorModel } from '../../variational/model.js';

export class RowLoop extends DoubleLoop {
  /** An inverse of A from a recent factorisation, if there is one. It beats any diagonal. */
  nearInverse: ((rows: Matrix) => Matrix) | undefined;

  constructor(
    space: Workspace,
    model: Model,
    { rows, values, count }: Data,
    scales: ArrayLike<number>,
  ) {
    let start = 0;
    const terms = model.groups.map(({ size, type }, g) => {
      start += size;
      return {
        operator: section(rows.columns, start - size, size),
        groupSize: 1,
        bound: priors[type].bound!,
        scale: scales[g + 1],
      };
    });
    const columnSquares = rows.columnSquaredNorms();

    const preconditioner = (): LinearMap => {
      const { nearInverse } = this;
      if (nearInverse)
        return (input, output) => output.set(nearInverse(new Matrix(1, input.length, input)).data);
      // With few rows, the prior alone leaves only as many distinct eigenvalues as there are rows.
      const dataWeight = rows.rows < rows.columns ? 0 : 1 / this.model.data!.noise ** 2;
      const inverse = space.vector(
        this.sitePrecision().map((entry, j) => 1 / (entry + dataWeight * columnSquares[j])),
      );
      return (input, output) => space.weigh(output, input, inverse);
    };
    const data = {
      operator: dense(space, rows),
      values: space.vector(values),
      noise: scales[0],
      count,
    };
    super(space, { size: rows.columns, data, terms, preconditioner });
  }

  /** The noise, then each group's scale. */
  get scales(): number[] {
    return [this.model.data!.noise, ...this.model.terms.map(({ scale }) => scale)];
  }

  set scales(scales: number[]) {
    const { data, terms } = this.model;
    this.model = {
      ...this.model,
      data: { ...data!, noise: scales[0] },
      terms: terms.map((term, g) => ({ ...term, scale: scales[g + 1] })),
    } satisfies OperatorModel;
  }

  sitePrecision(): Float64Array {
    return joined(this.precisions);
  }
}

/** The inverse of `joined`. */
export function distribute(values: ArrayLike<number>, groups: readonly Float64Array[]): void {
  let j = 0;
  for (const group of groups) for (let k = 0; k < group.length; k++) group[k] = values[j++];
}
