import type { Kind } from '../kind.js';
import { networkDefinition } from './definition.js';
import { routines } from './index.js';
import { networkProblem } from './problem.js';

export const network: Kind<typeof networkDefinition> = {
  schema: networkDefinition,
  problemOf: networkProblem,
  revisable: ['perturbations'],
  routines,
};
