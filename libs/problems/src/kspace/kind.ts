import type { Kind } from '../kind.js';
import { kspaceDefinition } from './definition.js';
import { routines } from './index.js';
import { kspaceProblem } from './problem.js';

export const kspace: Kind<typeof kspaceDefinition> = {
  schema: kspaceDefinition,
  problemOf: kspaceProblem,
  revisable: [],
  routines,
};
