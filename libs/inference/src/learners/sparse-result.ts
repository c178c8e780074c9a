// From a fit by sparse Bayesian learning to the parts of a `Fitted`.

import type { SparseFit } from '../relevance/problem.js';
import type { Basis, Fitted } from './fitted.js';
import type { Examples } from './learner.js';

/** A dictionary's column 0 is the constant. `order` lists the support's places, with the constant's first. */
export function inOrder({ support: { columns } }: Pick<SparseFit, 'support'>): {
  order: number[];
  hasConstant: boolean;
  others: number[];
} {
  const order = [...columns.keys()].toSorted((a, b) => columns[a] - columns[b]);
  return {
    order,
    hasConstant: columns.includes(0),
    others: order.map((a) => columns[a] - 1).filter((index) => index >= 0),
  };
}

export function fittedFrom(
  basis: Basis,
  { mean, root, noise, weights }: SparseFit['solution'],
  order: readonly number[],
): Fitted {
  return {
    basis,
    weights: order.map((a) => [...mean.row(a)]),
    root: order.map((a) => [...root.row(a)]),
    noise: noise.toRows(),
    isBinary: weights !== undefined,
  };
}

/** In log odds. */
const LATENT_VARIANCE = 9;

/** For RVM*: the further kernel could explain the whole response, whose variance is 1. `scales` cover all the inputs. */
export function memoryOf(
  { inputs }: Examples,
  basis: Basis,
  { pulls, weights, noise }: SparseFit['solution'],
  scales: ArrayLike<number>,
): NonNullable<Fitted['memory']> {
  return {
    inputs: inputs.columnsAt(basis.inputs).toRows(),
    pulls: pulls.toRows(),
    ...(weights && { weights: [...weights] }),
    scales: basis.inputs.map((k) => scales[k]),
    variance: weights ? LATENT_VARIANCE : 1 / noise.data[0],
  };
}
