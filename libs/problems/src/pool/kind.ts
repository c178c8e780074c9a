import type { Kind } from '../kind.js';
import { poolDefinition } from './definition.js';
import { routines } from './index.js';
import { poolProblem } from './problem.js';

export const pool: Kind<typeof poolDefinition> = {
  schema: poolDefinition,
  problemOf: poolProblem,
  revisable: ['classes', 'criterion', 'model'],
  edited: ({ responses }, { classes }) =>
    classes ? { responses: [{ ...responses[0], type: 'categorical', classes }] } : {},
  routines,
};
