// The prior that EP and matching pursuit share: which coefficients may be zero, and how large the others are.

import { z } from 'zod';
import { groupIndices, known, type Model, type Scale, usualVariances } from '../../model.js';

/** A given prior says how large the coefficients are on the whole. It does not say how that divides among them. */
const SLAB_SPREAD = 1;

/** A coefficient with a Gaussian prior is never zero. */
export const sparseCoefficients = (model: Model): number[] =>
  groupIndices(model).flatMap((group, j) => (model.groups[group].type === 'gaussian' ? [] : [j]));

/** Each group's standard deviation of the slab. */
export function slabScales(model: Model, share: number, given?: number): Scale[] {
  const [usual, groups] = [usualVariances(model), groupIndices(model)];
  return model.groups.map(({ type, scale }, group) => {
    if (type === 'gaussian') return scale;
    const guess = Math.sqrt(usual[groups.indexOf(group)] / share);
    return given ? known(given) : { guess, spread: Math.max(scale.spread, SLAB_SPREAD) };
  });
}

export const priorOptions = {
  share: z
    .number()
    .gt(0)
    .lt(1)
    .optional()
    .describe('The share of coefficients that are expected not to be zero.'),
  slab: z
    .number()
    .positive()
    .optional()
    .describe('The standard deviation of those. Default: learned.'),
};
